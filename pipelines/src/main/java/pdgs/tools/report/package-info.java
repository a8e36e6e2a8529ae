/** The operator's report: one HTML page, aggregated in SQL and bounded in size. */
package pdgs.tools.report;
