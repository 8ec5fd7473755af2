-- Reports on the repeats in the table sequences(id, seq), and keeps that as the view repeat_report.
--
-- A sequence is periodic if it holds two or more copies of a motif. Its repair is the edit of one
-- base that leaves it periodic with the shortest motif, if that is shorter than its period is now.
-- A substitution wins a tie, and then the leftmost edit.

CREATE TEMP VIEW IF NOT EXISTS repeat_report AS
WITH measured AS MATERIALIZED (
  SELECT id, bases, length(bases) AS length, shortest_period(bases) AS period,
         shortest_cover(bases) AS cover,
         (SELECT json_array(i, j, w, period) FROM cover_repairs(bases)
          WHERE border >= period ORDER BY period, i <> j OR w = '', i LIMIT 1) AS best
  FROM (SELECT id, upper(trim(seq)) AS bases FROM sequences
        WHERE trim(id) <> '' OR bases <> '') -- a blank line of an imported file is no row
), repaired AS (
  SELECT *, best ->> 0 AS i, best ->> 1 AS j, best ->> 2 AS w, best ->> 3 AS new_period
  FROM (SELECT id, bases, length, period, cover, iif(best ->> 3 < period, best, NULL) AS best
        FROM measured)
)
SELECT id, length,
       iif(period > 0 AND length >= 2 * period, substr(bases, 1, period), NULL) AS motif,
       period, round(1.0 * length / period, 1) AS copies, cover,
       CASE WHEN i > j THEN 'insert ' || w || ' before base ' || i
            WHEN w = '' THEN 'delete base ' || i
            ELSE 'base ' || i || ' to ' || w END AS repair,
       substr(lbae_text(bases, i, j, w), 1, new_period) AS repaired_motif
FROM repaired;

SELECT * FROM repeat_report;
