package ursc.deploy.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import ursc.codegen.plan.Plan;
import ursc.codegen.verify.Certificate;
import ursc.deploy.codefile.CodeFile;
import ursc.deploy.text.BadInputException;
import ursc.deploy.text.TextFile;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableException;
import ursc.runtime.table.TableFile;

/** A plan on disk: {@code plan.json}, {@code code.json} and {@code nodes/<id>.ursc}. */
public final class PlanFolder {
    private static final int VERSION = 1;
    private static final String INDEX = "plan.json";
    private static final String CODE = "code.json";
    private static final String TABLE_NAMES = "nodes/[0-9]+\\.ursc";
    private static final long MAX_INDEX_BYTES = 4 << 20;
    private static final String MEND = "; run `ursc plan` again";

    private PlanFolder() {}

    /**
     * Writes a plan whole or not at all, in place of any earlier one. Files of the user's own in the folder stay.
     *
     * @param extras further files, by their paths within the folder
     */
    public static void write(Path folder, Plan plan, SortedMap<Integer, Host> hosts, Map<String, byte[]> extras)
            throws IOException {
        if (Files.exists(folder) && !FolderSwap.isEmptyFolder(folder) && !holdsPlan(folder)) {
            throw new BadInputException(folder, "it exists and holds no plan; give --out a new or empty folder");
        }
        SortedMap<String, byte[]> files = new TreeMap<>(extras);
        ObjectNode index = new ObjectMapper().createObjectNode().put("format", VERSION);
        ArrayNode entries = index.<ObjectNode>setAll(PlanJson.of(plan)).putArray("tables");
        for (NodeTable table : plan.tables()) {
            files.put(tableName(table.id()), TableFile.encode(table));
            ObjectNode entry =
                    entries.addObject().put("id", table.id()).put("fingerprint", TableFile.fingerprint(table));
            Host host = hosts.get(table.id());
            if (host != null) {
                entry.put("host", host.toString());
            }
        }
        // The pretty printer ends lines as the platform does, and a plan's bytes must not depend on that.
        files.put(INDEX, (index.toPrettyString().replace("\r", "") + "\n").getBytes(UTF_8));
        Certificate certificate = plan.certificate();
        files.put(
                CODE,
                CodeFile.toJson(certificate.code(), certificate.contenders(), certificate.alpha())
                        .getBytes(UTF_8));
        FolderSwap.replace(folder, files, name -> name.matches(TABLE_NAMES));
    }

    public static StoredPlan read(Path folder) {
        Path indexFile = folder.resolve(INDEX);
        if (!Files.isRegularFile(indexFile)) {
            throw new BadInputException(
                    folder, "not a plan (a folder with " + INDEX + "); make one with `ursc plan FLEET --out PLAN`");
        }
        List<NodeTable> tables = new ArrayList<>();
        SortedMap<Integer, Host> hosts = new TreeMap<>();
        for (JsonNode entry : index(indexFile).path("tables")) {
            int id = tables.size() + 1;
            tables.add(table(
                    folder.resolve(tableName(id)), id, entry.path("fingerprint").asText()));
            if (entry.has("host")) {
                hosts.put(id, host(indexFile, id, entry.path("host").asText()));
            }
        }
        if (tables.isEmpty() || tables.get(0).format().nodes() != tables.size()) {
            throw new BadInputException(indexFile, "\"tables\" does not list every node" + MEND);
        }
        return new StoredPlan(folder, tables, hosts);
    }

    /** Reads one table, whose faults are bad input. */
    public static NodeTable readTable(Path file) {
        try {
            return TableFile.read(file);
        } catch (TableException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    /** Whether a file is one of those that a plan in this folder consists of. */
    public static boolean owns(Path folder, Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        String name =
                folder.toRealPath().relativize(file.toRealPath()).toString().replace('\\', '/');
        return name.equals(INDEX) || name.equals(CODE) || name.matches(TABLE_NAMES);
    }

    /** Other tools write a plan.json too, so only a table shows that the folder is ours. */
    private static boolean holdsPlan(Path folder) {
        return Files.isRegularFile(folder.resolve(tableName(1))) || Files.isRegularFile(folder.resolve(tableName(2)));
    }

    private static JsonNode index(Path file) {
        try {
            JsonNode index = new ObjectMapper().readTree(TextFile.read(file, MAX_INDEX_BYTES));
            int version = index.path("format").asInt();
            if (version != VERSION) {
                throw new BadInputException(
                        file,
                        version > VERSION
                                ? "\"format\" is " + version + ", and this release reads " + VERSION + "; upgrade ursc"
                                : "\"format\" is missing" + MEND);
            }
            return index;
        } catch (JsonProcessingException e) {
            JsonLocation where = e.getLocation();
            throw new BadInputException(file, where == null ? 1 : where.getLineNr(), "not valid JSON" + MEND);
        }
    }

    private static NodeTable table(Path file, int id, String fingerprint) {
        NodeTable table = readTable(file);
        if (table.id() != id || !TableFile.fingerprint(table).equals(fingerprint)) {
            throw new BadInputException(file, "not the table that this plan was certified with for node " + id + MEND);
        }
        return table;
    }

    private static Host host(Path file, int id, String text) {
        try {
            return Host.parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file, "node " + id + ": " + e.getMessage());
        }
    }

    private static String tableName(int id) {
        return "nodes/" + id + ".ursc";
    }
}
