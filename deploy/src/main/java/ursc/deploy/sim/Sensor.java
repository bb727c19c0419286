package ursc.deploy.sim;

import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Supplier;
import ursc.deploy.sim.check.Diary;
import ursc.deploy.sim.world.Agenda;
import ursc.deploy.sim.world.Station;
import ursc.runtime.node.MessageRefusedException;
import ursc.runtime.node.Node;
import ursc.runtime.node.NodeListener;

/** The application on a simulated node: it sends one message at each boot, and writes down all that it is told. */
final class Sensor implements Station.Application {
    private final Agenda agenda;
    private final Diary diary;
    private final Supplier<byte[]> messages;
    private final boolean sends;

    Sensor(Agenda agenda, Diary diary, boolean sends, Supplier<byte[]> messages) {
        this.agenda = agenda;
        this.diary = diary;
        this.sends = sends;
        this.messages = messages;
    }

    /** The application of a second device with the same table: it sends too, and keeps no diary of its own. */
    Station.Application twin() {
        return node -> {
            send(node, diary::twinSent);
            return new NodeListener() {};
        };
    }

    @Override
    public NodeListener boot(Node node) {
        diary.booted(agenda.now());
        send(node, diary::sent);
        return new Scribe(diary, agenda::now);
    }

    private void send(Node node, Consumer<String> note) {
        if (!sends) {
            return;
        }
        byte[] message = messages.get();
        try {
            node.send(message);
        } catch (MessageRefusedException e) {
            throw new IllegalStateException("a new node refused a message that fits its plan", e);
        }
        note.accept(HexFormat.of().formatHex(message));
    }
}
