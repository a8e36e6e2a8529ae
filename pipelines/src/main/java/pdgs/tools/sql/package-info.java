/** Products as tables of an embedded DuckDB. */
package pdgs.tools.sql;
