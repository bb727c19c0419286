package ursc.runtime.broadcast;

import java.util.Arrays;
import ursc.runtime.frame.Frame;
import ursc.runtime.frame.MessageFormat.Pieces;

/** Rebuilds the paper's pieces. No two in a row are equal, so each change of value is the next piece. */
final class PieceReader implements MessageReader {
    private static final int NONE = -1;

    private final int pieceBits;
    private final int base;
    private final int pieces;
    /** The length and the message so far, as one number with its least byte first. */
    private final byte[] number;
    /** What the next digit is worth. */
    private final byte[] placeValue;

    private final byte[] delivered;
    private int deliveredSerial = NONE;
    private int serial;
    private int piece;
    /** 0 while waiting for a first piece. */
    private int piecesHeld;

    PieceReader(Pieces format) {
        pieceBits = format.pieceBits();
        base = format.base();
        pieces = format.pieces();
        number = new byte[1 + format.messageBytes()];
        placeValue = new byte[number.length];
        delivered = new byte[number.length];
    }

    @Override
    public void accept(Frame frame, Delivery delivery) {
        int value = frame.payload(1, pieceBits);
        if (frame.payload(0, 1) == 1) {
            Arrays.fill(number, (byte) 0);
            Arrays.fill(placeValue, (byte) 0);
            placeValue[0] = 1;
            serial = value;
            piecesHeld = 1;
        } else if (piecesHeld > 0 && piecesHeld < pieces && value != piece) {
            addDigit((value - piece - 1) & base);
            piecesHeld++;
        }
        piece = value;
        int length = number[0] & 0xFF;
        boolean repeat = serial == deliveredSerial && Arrays.equals(number, delivered);
        if (piecesHeld == pieces
                && !repeat
                && length < number.length
                && delivery.offer(frame.sender(), number, 1, length)) {
            System.arraycopy(number, 0, delivered, 0, number.length);
            deliveredSerial = serial;
        }
    }

    @Override
    public void interrupt() {
        piecesHeld = 0;
    }

    @Override
    public void reset() {
        interrupt();
        deliveredSerial = NONE;
    }

    private void addDigit(int digit) {
        int sumCarry = 0;
        int placeCarry = 0;
        for (int i = 0; i < number.length; i++) {
            int place = placeValue[i] & 0xFF;
            sumCarry = (sumCarry >>> Byte.SIZE) + (number[i] & 0xFF) + digit * place;
            number[i] = (byte) sumCarry;
            placeCarry = (placeCarry >>> Byte.SIZE) + base * place;
            placeValue[i] = (byte) placeCarry;
        }
    }
}
