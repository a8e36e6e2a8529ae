package pdgs.instruments.cassis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.simulate.FieldEncoder;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;
import pdgs.time.GpsTime;

/** CaSSIS at its normal rate of a housekeeping frame a second, with a small image now and then. */
record CassisSimulation(Schedule schedule, Scenario scenario, SplittableRandom random) {
  private static final List<String> FRAMES =
      List.of(
          "cassis_temperature_1",
          "cassis_temperature_2",
          "cassis_currents_and_voltages",
          "cassis_pe_hk",
          "cassis_fsw_internal_status_1",
          "cassis_fsw_internal_status_2");

  /** These hold a time, which cannot be left to chance. */
  private static final List<String> TIMED_COMMANDS =
      List.of(
          "cassis_tc_reboot_fsw",
          "cassis_tc_take_test_image",
          "cassis_tc_move_motor_absolute",
          "cassis_tc_move_motor_relative",
          "cassis_tc_take_image");

  private static final int TELECOMMAND = 0xF0;
  private static final double IMAGE_PERIOD_SECONDS = 600;

  /** Early enough that {@link Schedule#everyOtherLayout} finds only telecommands unsent. */
  private static final double FIRST_EXPOSURE_SECONDS = 6.5;

  private static final double EXPOSURE_STEP_SECONDS = 0.4;
  private static final int EXPOSURES = 8;
  private static final int WINDOWS = 3;
  private static final int PIECE_BYTES = 1024;
  private static final int PE_HK_BYTES = 64;

  void addToSchedule() {
    for (int i = 0; i < FRAMES.size(); i++) {
      String frame = FRAMES.get(i);
      schedule.every(FRAMES.size(), i, time -> sendHousekeeping(frame, time));
    }
    for (int i = 0; i < TIMED_COMMANDS.size(); i++) {
      String command = TIMED_COMMANDS.get(i);
      double sentAt = i + 0.5;
      double runsAt = FIRST_EXPOSURE_SECONDS - (TIMED_COMMANDS.size() - 1 - i);
      long ahead = Math.round((runsAt - sentAt) * 1e9);
      long stepsBeforeImage = TIMED_COMMANDS.size() - 1L - i;
      schedule.every(
          IMAGE_PERIOD_SECONDS,
          sentAt,
          time -> sendCommand(command, imageId(time) - stepsBeforeImage, time, time + ahead));
    }
    for (int i = 0; i < EXPOSURES; i++) {
      int exposure = i;
      schedule.every(
          IMAGE_PERIOD_SECONDS,
          FIRST_EXPOSURE_SECONDS + i * EXPOSURE_STEP_SECONDS,
          time -> expose(exposure, time));
    }
    schedule.everyOtherLayout(TELECOMMAND);
  }

  /** The unique id of the command that takes the image of this period. */
  private long imageId(long time) {
    return 100 * (1 + (long) ((time - scenario.start()) / 1e9 / IMAGE_PERIOD_SECONDS));
  }

  private void sendCommand(String layout, long id, long time, long runsAt) {
    send(
        layout,
        time,
        Map.of("unique_id", id, "p_field", FieldEncoder.PREAMBLE, "timestamp_gps_ns", runsAt));
  }

  /** Each measurement keeps a level of its own, with a little noise. */
  private void sendHousekeeping(String layout, long time) {
    Map<String, Long> values = new HashMap<>();
    for (Field field : schedule.type(layout).layout().fields()) {
      if (field.type() instanceof FieldType.Numeric number) {
        long level = 1500L + Math.floorMod(field.name().hashCode(), 1000);
        values.put(field.name(), number.bits() == 16 ? level + random.nextInt(8) : 0);
      }
    }
    values.putAll(
        Map.of(
            "fsw_version", 1L,
            "fsw_uptime", (time - scenario.start()) / GpsTime.SECOND,
            "fsw_last_rcv", imageId(time),
            "fsw_cmem_free", 100L,
            "imem_oflw_cnt", 0L,
            "fpga_comm_stat", 1L,
            "tsens_h_stat", 0xFFFF_FFFFL,
            "heater_h_stat", 0xFFL));
    send(layout, time, values);
  }

  /** The compression is not public, so a window is noise, as compressed bytes nearly are. */
  private void expose(long exposure, long time) {
    sendHousekeeping("cassis_imaging", time);
    for (long window = 1; window <= WINDOWS; window++) {
      long total = random.nextLong(2L * PIECE_BYTES + 1, 4L * PIECE_BYTES);
      byte[] peHousekeeping = noise(PE_HK_BYTES);
      for (long offset = 0; offset < total; offset += PIECE_BYTES) {
        send(
            "cassis_science",
            time,
            Map.of(
                "uid",
                imageId(time),
                "window_counter",
                window,
                "sequence_counter",
                exposure,
                "compression_ratio",
                1L,
                "total_data_length",
                total,
                "offset",
                offset,
                "type",
                0L,
                "data",
                noise((int) Math.min(PIECE_BYTES, total - offset)),
                "pe_hk",
                peHousekeeping,
                "tags",
                List.of()));
      }
    }
  }

  private byte[] noise(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private void send(String layout, long time, Map<String, ?> values) {
    schedule.send(layout, schedule.encoder(layout).apid().orElseThrow(), time, values);
  }
}
