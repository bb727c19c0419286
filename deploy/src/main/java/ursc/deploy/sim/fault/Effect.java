package ursc.deploy.sim.fault;

import ursc.deploy.sim.check.Window;

/** What a fault does at one node. */
@FunctionalInterface
interface Effect {
    void apply(Site site, int node, Window window);
}
