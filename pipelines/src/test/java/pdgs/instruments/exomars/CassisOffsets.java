package pdgs.instruments.exomars;

import static pdgs.instruments.exomars.CassisWire.MIDNIGHT;
import static pdgs.instruments.exomars.CassisWire.timeCode;
import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.withCrc;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the CaSSIS manual puts each field of its housekeeping and telecommands. */
final class CassisOffsets {
  /**
   * A packet in which each byte holds its own offset, so that a value shows where it was read.
   *
   * @param columns each as name:offset:bytes, with the manual's hexadecimal offset
   */
  record Case(String table, int id, int crcAt, String columns) {
    byte[] bytes() {
      byte[] bytes = new byte[crcAt + 2];
      IntStream.range(0, crcAt).forEach(i -> bytes[i] = (byte) i);
      byte[] start =
          table.startsWith("tc_")
              ? new byte[] {(byte) 0xF0, (byte) (crcAt - 2), (byte) id, (byte) (crcAt - 4)}
              : concat(new byte[] {(byte) 0xF5, (byte) id}, timeCode(MIDNIGHT + 10));
      System.arraycopy(start, 0, bytes, 0, start.length);
      return withCrc(bytes);
    }
  }

  private static final String UID = "unique_id:06:4 ";
  private static final String TABLES = UID + "table_reference:0c:1 source_table_reference:10:1 ";
  private static final String SUPPLIES =
      words(
          0x0a,
          "v_0v5_ref i_3v3 v_3v3 i_1v8 v_1v8 v_5v_op v_5v_ana i_5v_ana i_3v3_fpga v_3v3_fpga"
              + " i_1v2_fpga v_1v2_fpga v_24v_mot_1 v_24v_mot_2 u_3v3 i_3v3_pe u_8_5v i_8v5"
              + " u_neg_8v5 i_neg_8v5 u_25v i_25v");

  static final List<Case> CASES =
      List.of(
          new Case(
              "temperature_1",
              0x00,
              0x3e,
              words(
                  0x0a,
                  "pt_dpm pt_pe_2 pt_pe_1 pt_fpa_1 pt_fpa_2 pt_tel_m1_1 pt_tel_m1_2 pt_tel_rb_1"
                      + " pt_tel_rb_2 pt_tel_m2 pt_tel_fb pt_pcm_5v pt_pcm_pe pt_rcm pt_pcm_mot pt_mot_1 pt_mot_2")),
          new Case(
              "temperature_2",
              0x01,
              0x3e,
              zones("z%d_calc_temp", 0x0a, 2, 2)
                  + zones("z%d_min_temp", 0x14, 2, 2)
                  + zones("z%d_max_temp", 0x1e, 2, 2)
                  + "tscp_actual_pos:28:4 tscp_target_pos:2c:4 tscp_rot_stat:30:1 tscp_rot_swhealth:31:1"),
          new Case("currents_and_voltages", 0x02, 0x3e, SUPPLIES),
          new Case(
              "pe_hk",
              0x03,
              0x3e,
              "pe_hk_stat:0a:1 pe_hk_lastvent:0b:1 "
                  + words(
                      0x0c,
                      "pe_hk_addrrw pe_hk_addrrw_cont pe_hk_temp_fpa1 pe_hk_temp_fpa2 pe_hk_temp_pe"
                          + " pe_hk_temp_ch1 pe_hk_temp_ch2 pe_hk_33v pe_hk_protflag pe_roic_req")),
          new Case(
              "fsw_internal_status_1",
              0x10,
              0x3e,
              "fsw_version:0a:2 fsw_lupdate:0c:8 fsw_mode:14:1 "
                  + words(0x15, "imem_used imem_free imem_comp imem_oflw_cnt imem_state")
                  + "sc_lsent_itag:1f:4 sc_lcomp_itag:23:8 fsw_uptime:2b:8"),
          new Case(
              "fsw_internal_status_2",
              0x11,
              0x3e,
              "fsw_last_issue:0a:4 fsw_last_exec:0e:4 fsw_last_rcv:12:4 fsw_last_failed:16:4"
                  + " fsw_last_ecode:1a:1 fsw_cmem_free:1b:1 fsw_status_0:1c:8 tsens_h_stat:24:4"
                  + " heater_h_stat:28:1 heater_stat:29:1"),
          new Case(
              "imaging", 0x20, 0x3e, SUPPLIES + words(0x36, "imem_free imem_comp imem_oflw_cnt")),
          new Case(
              "tc_move_motor_relative",
              0x01,
              0x1d,
              UID + "direction:0c:1 relative_displacement:0f:4 timestamp:15:8"),
          new Case(
              "tc_move_motor_absolute", 0x02, 0x1a, UID + "absolute_position:0c:4 timestamp:12:8"),
          new Case(
              "tc_take_image", 0x03, 0x17, UID + "timestamp:0c:8 parameter_table_reference:16:1"),
          new Case("tc_take_test_image", 0x04, 0x17, UID + "timestamp:0c:8 test_image:16:1"),
          new Case(
              "tc_set_imaging_parameter_value",
              0x06,
              0x1e,
              TABLES + "parameter_id:13:1 parameter_value:16:8"),
          new Case("tc_create_imaging_parameter_table", 0x16, 0x1e, TABLES),
          new Case("tc_create_imaging_parameter_table", 0x16, 0x11, TABLES),
          new Case(
              "tc_set_imaging_parameter_table",
              0x07,
              0x3e,
              "table_reference:06:1 num_exp:0b:1 rioc_freq:10:1 num_win:11:1 win_6:33:6 "
                  + zones("win_%d", 0x15, 6, 6)
                  + "tec_start:3d:1"),
          new Case(
              "tc_reboot_fsw", 0xff, 0x1a, UID + "timestamp:0c:8 reset_type:16:1 boot_target:19:1"),
          new Case(
              "tc_initiate_fsw_update",
              0xf0,
              0x17,
              UID + "number_of_image_frames:0c:2 update_type:10:1 number_of_image_bytes:13:4"),
          new Case("tc_upload_fsw_image", 0xf1, 0x3e, UID + "frame_count:0c:2 image_data:10:46"),
          new Case("tc_perform_fsw_update", 0xf2, 0x1c, UID + "image_hash:0c:16"),
          new Case(
              "tc_set_temperatures",
              0x09,
              0x39,
              UID
                  + zones("zone%d_mod_enable", 0x0c, 9, 1)
                  + zones("zone%d_temperature_min", 0x0f, 9, 2)
                  + zones("zone%d_temperature_max", 0x11, 9, 2)),
          new Case("tc_set_gpio_state", 0x0a, 0x10, UID + "gpio_id:0c:1"),
          new Case(
              "tc_dump",
              0x0b,
              0x2c,
              UID + "dump_type:0c:1 target_reference:0f:1 offset:12:4 length:18:4"),
          new Case("tc_set_tm_rate", 0x0c, 0x0d, UID + "tm_rate:0c:1"),
          new Case("tc_enter_operation_mode", 0xa3, 0x10, UID + "mode:0c:4"),
          new Case(
              "tc_update_hk_parameter", 0x0e, 0x17, UID + "parameter_id:0c:1 parameter_value:0f:8"),
          new Case(
              "tc_modify_configuration_parameter",
              0xe5,
              0x3e,
              UID + "parameter_id:0c:2 parameter_value:10:46"));

  private CassisOffsets() {}

  /** Two-byte columns, one after another. */
  private static String words(int first, String names) {
    String[] each = names.split(" ", -1);
    return IntStream.range(0, each.length)
        .mapToObj(i -> "%s:%x:2 ".formatted(each[i], first + 2 * i))
        .collect(Collectors.joining());
  }

  /** Columns numbered 1 to 5, evenly spaced. */
  private static String zones(String name, int first, int step, int bytes) {
    return IntStream.range(0, 5)
        .mapToObj(
            i ->
                "%s:%x:%d "
                    .formatted(name.replace("%d", String.valueOf(i + 1)), first + step * i, bytes))
        .collect(Collectors.joining());
  }
}
