package ursc.deploy.cli;

import picocli.CommandLine.Command;

@Command(name = "code")
final class CodeCommand {}
