package ursc.deploy.sim.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ursc.deploy.topology.Topology;

/** Stations wired up as a topology says. Every station also hears its own echo. */
public final class World {
    /** A link that faults can get at. Sender and listener are indices of the topology; equal, they mean the echo. */
    public record Link(int sender, int listener, Patch patch) {}

    private final Agenda agenda;
    private final List<Station> stations;
    private final List<List<Link>> linksFrom = new ArrayList<>();
    private final List<List<Link>> linksInto = new ArrayList<>();

    /** Takes one station for each node of the topology, in its order. */
    public World(Agenda agenda, Topology topology, List<Station> stations) {
        this.agenda = agenda;
        this.stations = List.copyOf(stations);
        for (int node = 0; node < stations.size(); node++) {
            linksFrom.add(new ArrayList<>());
            linksInto.add(new ArrayList<>());
        }
        for (int listener = 0; listener < stations.size(); listener++) {
            for (int sender : IntStream.concat(IntStream.of(listener), Arrays.stream(topology.hears(listener)))
                    .toArray()) {
                var link = new Link(sender, listener, stations.get(sender).linkTo(stations.get(listener)));
                linksFrom.get(sender).add(link);
                linksInto.get(listener).add(link);
            }
        }
    }

    public Agenda agenda() {
        return agenda;
    }

    public Station station(int node) {
        return stations.get(node);
    }

    /** The node's echo, and its links to all who hear it. */
    public List<Link> linksFrom(int node) {
        return linksFrom.get(node);
    }

    /** The node's echo, and its links from all whom it hears. */
    public List<Link> linksInto(int node) {
        return linksInto.get(node);
    }

    /** Sets a station from outside the fleet next to a node, so that it is heard wherever the node is. */
    public void placeBeside(int node, Station intruder) {
        linksFrom(node).forEach(link -> intruder.linkTo(station(link.listener())));
    }
}
