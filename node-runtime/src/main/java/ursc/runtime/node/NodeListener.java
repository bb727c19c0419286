package ursc.runtime.node;

/** What a node tells its application. Calls come one at a time, in order, from {@link Node#dispatch}. */
public interface NodeListener {
    /** A neighbour was heard for the first time. */
    default void onNeighbor(int id) {}

    /** A neighbour's message arrived. The array is the listener's to keep. */
    default void onMessage(int from, byte[] message) {}

    /** Another node was heard using this node's ID, for the first time: two nodes hold one table. */
    default void onDuplicateId() {}
}
