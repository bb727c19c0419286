package ursc.deploy.cli;

import picocli.CommandLine.Command;

@Command(name = "flash")
final class FlashCommand {}
