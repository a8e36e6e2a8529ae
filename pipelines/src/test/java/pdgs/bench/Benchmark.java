package pdgs.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Times pdgs and its peers as whole processes, in turn. Its package uses only the JDK, the product
 * and Rugged, so that benchmarks/run can start it from source.
 */
public final class Benchmark {
  private static final String CASES =
      "small,day,ten,heap,cores,science,bytes,trackers,outages,cadu,damage,stores,archive,years,jobs,mib,month,footprints,passes";
  private static final String USAGE =
      """
      Usage: benchmarks/run [--peer COMMAND] [--runs N] [--only CASE,...] [--work DIR] [--science-gb N]
        --peer        a shell command that decodes the folder of stores given after it
        --runs        times to run each command (3)
        --only        some of: %s
        --work        where inputs are made and kept; by default a temporary folder. All cases need 30 GB.
        --science-gb  the size of the science archive (1)
      """
          .formatted(CASES);

  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "--peer", "", "--runs", "3", "--only", CASES, "--work", "", "--science-gb", "1"));
    for (int i = 0; i < args.length; i += 2) {
      if (i + 1 == args.length || options.put(args[i], args[i + 1]) == null) {
        usage();
      }
    }
    boolean keep = !options.get("--work").isEmpty();
    Path work =
        keep
            ? Files.createDirectories(Path.of(options.get("--work")))
            : Files.createTempDirectory("pdgs-benchmark");
    Bench bench = new Bench(work, Integer.parseInt(options.get("--runs")));
    try {
      Run.run(List.of(Bench.PDGS, "--version"));
      for (String name : options.get("--only").split(",", -1)) {
        measure(name, bench, options);
      }
    } finally {
      Run.run(List.of("rm", "-rf", (keep ? bench.products() : work).toString()));
    }
  }

  private static void measure(String name, Bench bench, Map<String, String> options)
      throws Exception {
    SpeedCases speed = new SpeedCases(bench);
    switch (name) {
      case "small" -> speed.small();
      case "day" -> speed.housekeeping(1, options.get("--peer"));
      case "ten" -> speed.housekeeping(10, options.get("--peer"));
      case "heap" -> speed.smallHeap();
      case "cores" -> speed.cores();
      case "science" -> speed.science(options.get("--science-gb"));
      case "bytes" -> speed.bytes();
      case "trackers" -> speed.fastTrackers();
      case "outages" -> speed.outages();
      case "cadu" -> speed.cadus();
      case "damage" -> speed.damage();
      case "stores" -> new ArchiveCases(bench).stores();
      case "archive" -> new ArchiveCases(bench).archive();
      case "years" -> new ArchiveCases(bench).years();
      case "jobs" -> new ArchiveCases(bench).jobs();
      case "mib" -> new AnalystCases(bench).database();
      case "month" -> new AnalystCases(bench).month();
      case "footprints" -> new GroundCases(bench).footprints();
      case "passes" -> new GroundCases(bench).passes();
      default -> usage();
    }
  }

  private static void usage() {
    System.err.print(USAGE);
    System.exit(2);
  }
}
