package ursc.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ursc.codegen.code.Alpha;
import ursc.codegen.plan.FleetSpec;
import ursc.codegen.plan.Method;
import ursc.codegen.plan.Planner;
import ursc.codegen.plan.Profile;
import ursc.codegen.plan.RadioSpec;
import ursc.hal.Hal;
import ursc.runtime.frame.Framing;
import ursc.runtime.node.Node;
import ursc.runtime.node.NodeListener;
import ursc.runtime.table.NodeTable;

class TwoNodesTest {
    private long nowNanos;
    private boolean carrier;

    @Test
    void aReadingArrivesWithinTheBound() throws Exception {
        var fleet = new FleetSpec(
                "bench", 2, 1, Alpha.DEFAULT, 8, Method.AUTO, Framing.CHECKED, RadioSpec.of(Profile.WIRE), Map.of());
        List<NodeTable> tables = Planner.plan(fleet).tables();
        var sensor = new Node(tables.get(0), new Hal(() -> nowNanos, on -> carrier = on, sink -> {}));
        var gateway = new Node(tables.get(1), new Hal(() -> nowNanos, on -> {}, sink -> sink.edge(nowNanos, carrier)));
        List<String> heard = new ArrayList<>();

        sensor.send("21.5 C".getBytes(StandardCharsets.UTF_8));
        while (nowNanos <= tables.get(0).messageBoundNanos()) {
            nowNanos = Math.min(sensor.poll(), gateway.poll());
        }
        gateway.dispatch(new NodeListener() {
            @Override
            public void onMessage(int from, byte[] message) {
                heard.add(from + ": " + new String(message, StandardCharsets.UTF_8));
            }
        });

        assertEquals(List.of("1: 21.5 C"), heard);
    }
}
