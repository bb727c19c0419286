package ursc.hal;

/** All that a node can reach of the world. */
public record Hal(Clock clock, Transmitter transmitter, CarrierSense carrierSense) {}
