package pdgs.instruments.nomad;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import pdgs.simulate.FieldEncoder;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;
import pdgs.time.GpsTime;

/** NOMAD's telemetry: an observation, far shorter than in flight, that repeats every 20 s. */
record NomadSimulation(Schedule schedule, Scenario scenario, SplittableRandom random) {
  private static final int CYCLE_SECONDS = 20;
  private static final int SPECTRA = 4;
  private static final int SUBDOMAINS = 6;
  private static final int PACKET_LINES = 15;
  private static final int CHUNK = 1015;
  private static final long FILE_ID = 7;
  private static final int START_COMMAND = 20;

  private static final long DARK = 0;
  private static final long SCIENCE = 4;

  /** The ways in which UVIS is read out here. */
  private enum Readout {
    FULL("nomad_uvis_science", 0, 20, 1, 40_000),
    VERTICAL("nomad_uvis_science", 1, 3, 1, 50_000),
    OFF_CHIP("nomad_uvis_binned_science", 1, 1, 1, 700_000),
    HORIZONTAL("nomad_uvis_binned_science", 2, 40, 8, 320_000);

    final String layout;
    final long mode;
    final int lines;
    final int bin;
    final int peak;

    Readout(String layout, long mode, int lines, int bin, int peak) {
      this.layout = layout;
      this.mode = mode;
      this.lines = lines;
      this.bin = bin;
      this.peak = peak;
    }
  }

  void addToSchedule() {
    at(0, this::housekeeping);
    at(0.5, this::commands);
    infrared("nomad_so_science", 1, 1);
    infrared("nomad_lno_science", 2, 6);
    at(11, time -> send("nomad_uvis_parameters", time, settings(Readout.FULL)));
    at(12, time -> uvis(time, Readout.FULL, DARK));
    at(13, time -> uvis(time, Readout.FULL, SCIENCE));
    at(14, time -> uvis(time, Readout.HORIZONTAL, SCIENCE));
    at(15, time -> uvis(time, Readout.VERTICAL, SCIENCE));
    at(16, time -> uvis(time, Readout.OFF_CHIP, SCIENCE));
    at(17, this::download);
    at(18, this::reports);
  }

  private void at(double second, Schedule.Sender sender) {
    schedule.every(CYCLE_SECONDS, second, sender);
  }

  private long cycle(long time) {
    return (time - scenario.start()) / (CYCLE_SECONDS * GpsTime.SECOND);
  }

  private void send(String layout, long time, Map<String, ?> values) {
    // The layout's own type: its kind of packet allows several.
    schedule.send(layout, schedule.encoder(layout).apid().orElseThrow(), time, values);
  }

  private byte[] bytes(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }

  private void housekeeping(long time) {
    for (int report = 1; report <= 3; report++) {
      send("nomad_housekeeping_" + report, time, Map.of("data", bytes(38)));
    }
    for (String channel : List.of("so", "lno", "uvis")) {
      send("nomad_" + channel + "_housekeeping", time, Map.of());
    }
  }

  private void commands(long time) {
    schedule.send("nomad_telecommand", START_COMMAND, time, Map.of("data", bytes(38)));
    send("nomad_tc_memory_patch", time, Map.of("patch_count", 1L));
    send("nomad_tc_flip_mirror", time, Map.of());
    if (cycle(time) == 0) {
      send("nomad_tc_pin_puller", time, Map.of("operation_code", 20L));
      send("nomad_tc_pin_puller", time, Map.of("operation_code", 21L));
    }
  }

  /** Precooling, and then spectra whose lines deepen as the Sun sets. */
  private void infrared(String layout, long channel, int firstSecond) {
    List<Map<String, Long>> commands =
        LongStream.range(0, SUBDOMAINS)
            .mapToObj(i -> Map.of("dwnl", 15L, "deit", 4000L, "aofs", 800_000_000 + i * 7_000_000))
            .toList();
    for (int step = 0; step <= SPECTRA; step++) {
      int lines = step == 0 ? 0 : 24;
      double depth = 0.5 * step;
      at(
          firstSecond + step,
          time ->
              send(
                  layout,
                  time,
                  Map.of(
                      "tc_p_field",
                      FieldEncoder.PREAMBLE,
                      "hsk_p_field",
                      FieldEncoder.PREAMBLE,
                      "channel_id",
                      channel,
                      "flip_mirror_info",
                      1L,
                      "size_of_tc_copy",
                      25L * SUBDOMAINS,
                      "size_of_science_data",
                      16 + lines * 480L,
                      "last_telecommand",
                      commands,
                      "pixels",
                      new NomadSpectra(random).image(lines, 320, 3500, depth))));
    }
  }

  private static Map<String, Object> settings(Readout readout) {
    return new HashMap<>(
        Map.of(
            "mode", 1L,
            "acquisition_mode", readout.mode,
            "v_start", 120L,
            "v_end", readout == Readout.FULL ? 139L : 159L,
            "h_start", 0L,
            "h_end", 1047L,
            "integration_time", 75L,
            "flag_register", readout == Readout.OFF_CHIP ? 0L : 0x80L,
            "horizontal_and_combined_binning_size", readout.bin - 1L));
  }

  private void uvis(long time, Readout readout, long dataType) {
    int columns = 1048 / readout.bin;
    long[] frame =
        new NomadSpectra(random)
            .image(readout.lines, columns, dataType == DARK ? 0 : readout.peak, 1);
    Map<String, Object> values = settings(readout);
    values.put("reverse_flag_and_data_type_flag_register", dataType);
    values.put("padding", new byte[0]);
    for (int at = 0; at < frame.length; at += PACKET_LINES * columns) {
      int end = Math.min(frame.length, at + PACKET_LINES * columns);
      values.put("pixels", Arrays.copyOfRange(frame, at, end));
      send(readout.layout, time, values);
    }
  }

  private void download(long time) {
    // Random bytes stand for compressed ones.
    byte[] file = bytes(2 * CHUNK + random.nextInt(1, CHUNK));
    long checksum = random.nextInt(1 << 16);
    send(
        "nomad_file_header",
        time,
        Map.of(
            "file_id",
            FILE_ID,
            "used_bytes_temp_file",
            (long) file.length,
            "max_bytes_temp_file",
            65_536L,
            "name_compressed_file",
            Arrays.copyOf("CONTEXT_FILE".getBytes(US_ASCII), 32),
            "checksum_temp_file",
            checksum));
    for (int at = 0; at < file.length; at += CHUNK) {
      byte[] chunk = Arrays.copyOfRange(file, at, Math.min(file.length, at + CHUNK));
      send(
          "nomad_file_chunk",
          time,
          Map.of("file_id", FILE_ID, "chunk_number", at / CHUNK + 1L, "file_data", chunk));
    }
    send(
        "nomad_file_report",
        time,
        Map.of(
            "operation_sequence_count",
            cycle(time),
            "operation_code",
            40L,
            "result_code",
            0L,
            "file_id",
            FILE_ID,
            "byte_size",
            (long) file.length,
            "checksum",
            checksum));
  }

  private void reports(long time) {
    send("nomad_event", time, Map.of("event_code", 131L, "event_byte_4", random.nextLong(16)));
    send("nomad_memory_dump", time, Map.of("byte_count", 16L));
    send("nomad_memory_check", time, Map.of("check_count", 1L, "data", bytes(7)));
    byte[] log = ("observation " + cycle(time) + " ended\n").getBytes(US_ASCII);
    send("nomad_system_log", time, Map.of("log_bytes", log));
  }
}
