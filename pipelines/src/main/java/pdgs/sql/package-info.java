/** Products as tables of an embedded DuckDB. */
package pdgs.sql;
