package pdgs.mission.definitions.mib;

import java.util.List;
import pdgs.base.Text;

/** The tables that are read, with their columns as far as the last that is used. */
enum MibTable {
  PID("type stype apid pi1_val pi2_val spid descr unit tpsd dfhsize time inter valid check"),
  PIC("type stype pi1_off pi1_wid pi2_off pi2_wid apid"),
  TPCF("spid name"),
  PCF(
      "name descr pid unit ptc pfc width valid related categ natur curtx inter uscon decim parval subsys valpar sptype corr obtid darc endian"),
  PLF("name spid offby offbi nbocc lgocc time tdocc"),
  VPD("tpsd pos name grpsize fixrep choice pidref disdesc width justify newline dchar form offset"),
  CAF("numbr descr engfmt rawfmt radix unit ncurve inter"),
  CAP("numbr xvals yvals"),
  MCF("ident descr pol1 pol2 pol3 pol4 pol5"),
  LGF("ident descr pol1 pol2 pol3 pol4 pol5"),
  TXP("numbr from to altxt"),
  CUR("pname pos rlchk valpar select"),
  OCF("name nbchck nbool inter"),
  OCP("name pos type lvalu hvalu rlchk valpar");

  private final String columns;

  MibTable(String columns) {
    this.columns = columns;
  }

  List<String> columns() {
    return List.of(columns.split(" ", -1));
  }

  String fileName() {
    return Text.lower(name()) + ".dat";
  }
}
