package pdgs.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;

/** Runs the Python of the scientist's page, and has GDAL open what the page writes. */
@Tag("slow")
class PythonRecipeTest {
  private static final String CHECKS =
      """
      back = xr.open_dataset("footprints.nc")
      assert (back.gps_ns.values == table["gps_ns"].to_numpy("int64")).all()
      assert back.latitude.attrs["units"] == "deg" and back.time.dtype.kind == "M"
      assert back.set_index(row=["packet_gps_ns", "sample"]).unstack("row").latitude.shape == (116, 13)
      orbit = pd.read_parquet("products/l1_orbit", dtype_backend="pyarrow")
      to_dataset(orbit, "products/l1_orbit").to_netcdf("orbit.nc")
      assert set(xr.open_dataset("orbit.nc")) == set(orbit) - {"date"}
      from osgeo import ogr
      ogr.UseExceptions()
      for name in "swath.parquet", "swath.geojson":
          source = ogr.Open(name)
          row = source.GetLayer().GetNextFeature()
          assert row.geometry().GetPoint_2D() == (row["longitude"], row["latitude"]), name
          assert source.GetLayer().GetSpatialRef().IsGeographic()
      """;

  @Test
  void runs(@TempDir Path folder) throws Exception {
    String python = System.getenv("PDGS_PYTHON");
    assumeTrue(python != null, "skipped: PDGS_PYTHON names no Python with pandas, xarray and GDAL");
    Path products =
        Cli.process(
                "testdata/clean",
                folder.resolve("products"),
                "--mission",
                "testdata/clean/mission.yaml")
            .root();
    for (String name : List.of("swath.parquet", "swath.geojson")) {
      Cli.ok("query", products, "from l1_msi_footprints", "--output", folder.resolve(name));
    }
    String recipe =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/science.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());

    ProcessBuilder command =
        new ProcessBuilder(python, "-c", recipe + CHECKS)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    command
        .environment()
        .put("PROJ_DATA", Path.of(python).resolveSibling("../share/proj").toString());
    Process run = command.start();
    String printed = new String(run.getInputStream().readAllBytes(), UTF_8);

    assertThat(run.waitFor()).as(printed).isZero();
  }
}
