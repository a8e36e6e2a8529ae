package pdgs.instruments.earthcare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** The science layouts on noise: each column must hold the bytes at its published offset. */
class ScienceTest {
  private static final int SECOND = 1_424_822_400;

  private static final Packet ATLID =
      new Packet(1036, 0, 225, 1, 1712 + 74 * 2)
          .put(24, "0002")
          .time(28, "800000")
          .time(102, "c00000")
          .time(175, "400000")
          .time(268, "200000");
  private static final Packet ATLID_OVERRUN =
      new Packet(1036, 1, 225, 1, 1712 + 74).put(24, "ffff");
  private static final Packet ATLID_NO_SHOTS = new Packet(1036, 2, 225, 9, 1712).put(24, "0000");
  private static final Packet COALIGNMENT = new Packet(1036, 3, 226, 1, 1374).time(25, "800000");
  private static final Packet TELEMETRY = new Packet(1037, 4, 226, 2, 794).time(635, "800000");
  private static final Packet MSI =
      new Packet(1100, 5, 235, 1, 808).put(24, "1d 06 1234 ff01 02 03 25 c9 053977");
  private static final Packet BUFFERS = new Packet(1101, 6, 235, 7, 808).put(24, "7a");
  private static final Packet BBR =
      new Packet(1164, 7, 230, 1, 3530).time(26, "8000").time(178, "4000");
  private static final Packet BBR_RAW =
      new Packet(1165, 8, 230, 65, 4446).time(32, "8000").put(48, "abc123").put(3789, "456def");
  private static final Packet CPR = new Packet(1228, 9, 240, 2, 2370);
  private static final Packet CPR_STATUS =
      new Packet(1229, 10, 240, 1, 242)
          .put(40, "5d 10000001")
          .time(45, "ff 400000 ffffff6a")
          .put(73, "fffff63c 0257aba0 ffffc2a4")
          .put(89, "3123")
          .put(176, "85 c0");
  private static final Packet UNKNOWN = new Packet(1037, 11, 226, 3, 30).put(24, "c0ffee00");

  @TempDir static Path folder;
  private static Products products;

  /** A science header and noise, addressed by bytes from the start of the packet. */
  private record Packet(int count, ByteBuffer bytes) {
    Packet(int apid, int count, int service, int subtype, int size) {
      this(
          count,
          ByteBuffer.wrap(
              Wire.pus(apid, count, SECOND + count, service, subtype, noise(count, size - 20))));
      put(18, "231f0002 030b");
    }

    private static byte[] noise(int seed, int size) {
      byte[] noise = new byte[size];
      new Random(seed).nextBytes(noise);
      return noise;
    }

    Packet put(int at, String hex) {
      bytes.put(at, Wire.hex(hex));
      return this;
    }

    Packet time(int at, String fraction) {
      bytes.putInt(at, SECOND);
      return put(at + 4, fraction);
    }

    private byte[] copy() {
      byte[] all = new byte[bytes.capacity()];
      bytes.get(0, all);
      return all;
    }

    byte[] sealed() {
      return Wire.withCrc(copy());
    }

    String hex(int from, int to) {
      return HexFormat.of().withUpperCase().formatHex(copy(), from, to);
    }

    /** Reads a place such as {@code i16@34}. */
    long read(String place) {
      String[] parts = place.substring(1).split("@", -1);
      int bits = Integer.parseInt(parts[0]);
      int at = Integer.parseInt(parts[1]);
      long value = Long.parseLong(hex(at, at + bits / 8), 16);
      return place.startsWith("i") ? value << (64 - bits) >> (64 - bits) : value;
    }
  }

  @BeforeAll
  static void process() {
    products =
        Cli.processPackets(
            folder,
            sealed(
                ATLID,
                ATLID_OVERRUN,
                ATLID_NO_SHOTS,
                COALIGNMENT,
                TELEMETRY,
                MSI,
                BUFFERS,
                BBR,
                BBR_RAW,
                CPR,
                CPR_STATUS,
                UNKNOWN));
  }

  private static List<byte[]> sealed(Packet... packets) {
    return Arrays.stream(packets).map(Packet::sealed).toList();
  }

  private static String select(String layout, Packet packet, String columns) {
    return products.row(
        "select " + columns + " from $tm_" + layout + " where sequence_count = " + packet.count);
  }

  /** Asserts the science header, then each {@code column=value} or {@code column=type@offset}. */
  private static void check(String layout, Packet packet, String expectations) {
    assertThat(
            select(
                layout,
                packet,
                "state_vector_quality, aocs_mode_name, obc_time_quality, is_pointing_degraded,"
                    + " is_state_vector_invalid, format_major, format_minor"))
        .isEqualTo(0x231f0002 + " NOM_FP 31 true false 3 11");
    for (String expectation : expectations.strip().split("\\s+", -1)) {
      String[] sides = expectation.split("=", -1);
      assertThat(select(layout, packet, sides[0]))
          .as(expectation)
          .isEqualTo(sides[1].contains("@") ? String.valueOf(packet.read(sides[1])) : sides[1]);
    }
  }

  @Test
  void atlidScience() {
    check(
        "atlid_science",
        ATLID,
        """
        ancillary_data_count=2 len(shots)=2 shots[1].ancillary_data_number=u16@26
        shots[1].laser_shot_gps_ns=1424822400500000000 shots[1].rlh_frequency=u16@36
        shots[1].delay_dt0=u32@68 shots[2].laser_shot_gps_ns=1424822400750000000
        shots[2].autocol=u16@164 sid=u8@174 obt_gps_ns=1424822400250000000 status=u16@195
        m1_mirror_temp=u16@208 centroid_x=u32@224 pps_fine_time=u24@247
        drd_reception_gps_ns=1424822400125000000 background_integration_time=u16@296
        len(samples)=780 samples[1]=u16@298 samples[780]=u16@1856
        """);
  }

  @Test
  void anAtlidCountThatOverrunsCostsThatPacketAlone() {
    assertThat(products.rows("select sequence_count from $tm_atlid_science order by 1"))
        .containsExactly("0", "2");
    check("atlid_science", ATLID_NO_SHOTS, "len(shots)=0 samples[1]=u16@150 samples[780]=u16@1708");
    assertThat(products.row("select count(*) from $l0_packets")).isEqualTo("12");
    assertThat(products.run().err()).contains("tm_atlid_science: shots overruns the packet");
  }

  @Test
  void atlidCoalignment() {
    check(
        "atlid_coalignment",
        COALIGNMENT,
        """
        sid=u8@24 obt_gps_ns=1424822400500000000 centroid_x=u32@36 coalignment_function_mode=u8@92
        cas_image_background_1[1]=u32@124 cas_image_echo[1]=u32@332 cas_image_min[1]=u32@748
        len(cas_image_sd)=52 cas_image_sd[52]=u32@1368
        """);
  }

  @Test
  void atlidTelemetry() {
    check(
        "atlid_telemetry",
        TELEMETRY,
        """
        hex(hk_tm_sid_31)=%s hex(hk_tm_sid_61)=%s hex(hk_tm_sid_51)=%s sid=u8@634
        generation_gps_ns=1424822400500000000 packet_counter=u16@642 clock_counter=u32@644
        tle_nom_temp=u16@648 bsm_nom_temp=u16@668 cve_red_current=u16@698
        """
            .formatted(TELEMETRY.hex(24, 199), TELEMETRY.hex(368, 582), TELEMETRY.hex(582, 634)));
  }

  @Test
  void msiScience() {
    check(
        "msi_science",
        MSI,
        """
        data_source=3 test_data_type=5 byte_25=6 band=6 quality_vector=u16@26 raw_line=257
        instrument_mode=2 instrument_submode=3 vns_pointing_direction=1 vns_flat_field_offset_id=5
        tir_pointing_direction=6 tir_flat_field_offset_id=9
        b1_truncation_factor=0 b4_truncation_factor=3 b7_truncation_factor=4 ref_truncation_factor=7
        len(pixels)=384 pixels[1]=u16@38 pixels[384]=u16@804
        """);
  }

  @Test
  void msiBuffers() {
    check(
        "msi_buffers",
        BUFFERS,
        """
        data_source=15 buffer_e[1]=u16@38 buffer_f[1]=u16@166 buffer_g[1]=u16@294
        len(buffer_h)=64 buffer_h[64]=u16@548
        """);
    assertThat(products.row("select count(*) from $tm_msi_science")).isEqualTo("1");
  }

  @Test
  void bbrScience() {
    check(
        "bbr_science",
        BBR,
        """
        delimiter_0=u16@24 len(view_parameters)=8
        view_parameters[1].aft_start_gps_ns=1424822400500000000
        view_parameters[8].fore_start_gps_ns=1424822400250000000
        view_parameters[8].cal_drum_position=u16@184 delimiter_1=u16@186
        len(views)=8 len(views[1].aft_whole)=30 views[1].aft_whole[1]=u16@188
        views[1].nadir_first_half[1]=u16@368 views[8].mpd_fore[3]=u16@3252
        optics.delimiter_2=u16@3260 optics.fpga_version_number=u16@3364 icu.delimiter_3=u16@3366
        icu.voltage_monitor_heater_supply=u16@3458 sid=u8@3496 cdm_speed=u24@3497 hex(programmable)=%s
        """
            .formatted(BBR.hex(3500, 3528)));
  }

  @Test
  void bbrRaw() {
    check(
        "bbr_raw",
        BBR_RAW,
        """
        nadir_start_gps_ns=1424822400500000000 delimiter_1=u16@46
        len(samples)=2496 samples[1]=%d samples[2]=%d samples[2496]=%d aft_whole[1]=u16@3792
        optics.delimiter_2=u16@4176 icu.delimiter_3=u16@4282 sid=u8@4412 hex(programmable)=%s
        """
            .formatted(0xabc, 0x123, 0xdef, BBR_RAW.hex(4416, 4444)));
  }

  @Test
  void cprScience() {
    check(
        "cpr_science",
        CPR,
        """
        offset_time=u32@24 frame_number=u32@28 average_number=u16@32
        len(echo)=218 echo[1]=i16@34 echo[218]=i16@468 noise=i16@470
        len(doppler_real)=218 doppler_real[1]=i32@472 doppler_imag[1]=i32@1344
        doppler_imag[218]=i32@2212 cal_data_hot=i16@2218 len(tx_monitor_signal)=34
        tx_monitor_signal[1]=i16@2222 doppler_reference_log[34]=i16@2356
        doppler_reference_imag=i32@2362 processing_error_status=u16@2366
        """);
  }

  @Test
  void cprStatus() {
    check(
        "cpr_status",
        CPR_STATUS,
        """
        ec_coarse_time=u32@28 cpr_offset_time=u32@36 operational_mode=5 obs_sub_mode=6
        transition_status=1 state_vector.aocs_mode_name=ASM_DEP
        state_vector.is_state_vector_invalid=true state_vector.coarse_time=u32@45
        state_vector.fine_time=0.25 state_vector.pos_x=-1.5 state_vector.vel_z=-2.5
        state_vector.geodetic_altitude=393000.0 geocentric_latitude=i32@85 prf_table_number=3
        prf_parameter_number=291 pri=u16@91 cal_data0_hot=i16@93 rcv_a_temp=i16@132
        component_select_status_spu=1 component_select_status_component=5
        offset_function_status=1 offset_temp_select_status=2 program_version=u8@205
        att_status_1=u8@239
        """);
    assertThat(products.number("select state_vector.argument_of_latitude from $tm_cpr_status"))
        .isCloseTo(Math.toDegrees(-1.5708), within(1e-9));
  }

  @Test
  void otherSciencePacketsKeepTheirBytes() {
    check("science", UNKNOWN, "hex(data)=C0FFEE00");
    assertThat(products.row("select count(*) from $tm_science")).isEqualTo("1");
  }

  @Test
  void aLineWithBytesAfterItsLayoutGivesItsRowAndOneWarning() {
    Packet[] longer = {
      new Packet(1100, 1, 235, 1, 812).put(24, "1d"), new Packet(1100, 2, 235, 1, 812).put(24, "1d")
    };

    Products result = Cli.processPackets(folder, sealed(longer));

    assertThat(result.rows("select pixels[1] from $tm_msi_science order by sequence_count"))
        .containsExactly("" + longer[0].read("u16@38"), "" + longer[1].read("u16@38"));
    assertThat(result.run().err().lines().filter(line -> line.contains("msi_science")))
        .singleElement()
        .asString()
        .startsWith("warning:");
  }

  @Test
  void aUsersFileReplacesOneLayout() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("mine.yaml"),
            """
            extends: earthcare
            layouts:
              msi_science:
                match: {apid: 1100, service_type: 235}
                fields:
                  - {use: science_header}
                  - {spare: 8}
                  - {name: band, type: u8}
                  - {spare: 288}
                  - {name: pixels, type: u16, count: 360}
                  - {spare: 192}
            """);

    Products mine = Cli.processPackets(folder, sealed(MSI, BUFFERS, CPR), "--mission", mission);

    assertThat(mine.row("select band, len(pixels), pixels[1] from $tm_msi_science"))
        .isEqualTo("6 360 " + MSI.read("u16@62"));
    assertThat(mine.decoded("tm_msi_buffers")).isEqualTo(products.decoded("tm_msi_buffers"));
    assertThat(mine.decoded("tm_cpr_science")).isEqualTo(products.decoded("tm_cpr_science"));
  }
}
