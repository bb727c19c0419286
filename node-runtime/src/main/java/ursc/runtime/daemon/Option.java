package ursc.runtime.daemon;

import java.util.List;

/**
 * A command-line option.
 *
 * @param label what the help calls its value; empty if it takes none
 */
record Option(String name, String label, String help) {
    static final Option SOCKET =
            new Option("--socket", "PATH", "The daemon's control socket (default: /run/ursc/node.sock)");
    static final Option TABLE =
            new Option("--table", "FILE", "The node's table (default: ursc/node.ursc on the boot partition)");
    static final Option AIR =
            new Option("--air", "DIR", "Use no pins, but the medium shared by all who name this folder");
    static final Option JSON = new Option("--json", "", "Print one JSON object");

    /** An empty path, as an unset shell variable gives, would mean the current folder. */
    boolean accepts(String value) {
        return !value.isEmpty() || !List.of(SOCKET, TABLE, AIR).contains(this);
    }

    boolean takesValue() {
        return !label.isEmpty();
    }
}
