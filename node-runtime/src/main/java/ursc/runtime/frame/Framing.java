package ursc.runtime.frame;

/** What a frame holds besides the sender's ID. */
public enum Framing {
    /** The paper's block, bit for bit. Safe under collisions, but not under noise. */
    PAPER,
    /** The paper's block with a CRC that depends on the network's name, and two silent slots to end it. */
    CHECKED
}
