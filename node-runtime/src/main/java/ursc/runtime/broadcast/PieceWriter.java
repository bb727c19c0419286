package ursc.runtime.broadcast;

import java.util.Arrays;
import ursc.runtime.frame.Frame;
import ursc.runtime.frame.MessageFormat.Pieces;

/** The paper's local broadcast: one piece for a whole period, and after the last piece the first again. */
final class PieceWriter implements MessageWriter {
    private final int pieceBits;
    private final int base;
    private final int pieces;
    private final int weight;
    /** The length and the message, as one number with its least byte first. */
    private final byte[] number;
    /** What is left of the number once this pass's digits so far are divided out. */
    private final byte[] quotient;

    private boolean loaded;
    private int firstPiece;
    private int piece;
    private int pieceIndex;
    private int framesOfPiece;

    PieceWriter(Pieces format, int weight) {
        this.weight = weight;
        pieceBits = format.pieceBits();
        base = format.base();
        pieces = format.pieces();
        number = new byte[1 + format.messageBytes()];
        quotient = new byte[number.length];
    }

    @Override
    public void load(byte[] message, int length, int serial) {
        Arrays.fill(number, (byte) 0);
        number[0] = (byte) length;
        System.arraycopy(message, 0, number, 1, length);
        firstPiece = serial & base;
        loaded = true;
        startPass();
    }

    @Override
    public void fill(Frame frame, int ordinal) {
        frame.setPayload(0, 1, pieceIndex == 0 ? 1 : 0);
        frame.setPayload(1, pieceBits, piece);
        skip();
    }

    @Override
    public void skip() {
        if (!loaded || ++framesOfPiece < weight) {
            return;
        }
        framesOfPiece = 0;
        if (++pieceIndex == pieces) {
            startPass();
        } else {
            piece = (piece + 1 + nextDigit()) & base;
        }
    }

    private void startPass() {
        System.arraycopy(number, 0, quotient, 0, number.length);
        piece = firstPiece;
        pieceIndex = 0;
        framesOfPiece = 0;
    }

    private int nextDigit() {
        int remainder = 0;
        for (int i = quotient.length - 1; i >= 0; i--) {
            int value = remainder << Byte.SIZE | (quotient[i] & 0xFF);
            quotient[i] = (byte) (value / base);
            remainder = value % base;
        }
        return remainder;
    }
}
