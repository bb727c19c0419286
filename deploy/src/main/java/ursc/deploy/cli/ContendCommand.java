package ursc.deploy.cli;

import picocli.CommandLine.Command;

@Command(name = "contend")
final class ContendCommand {}
