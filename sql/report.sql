-- Reports on the repeats in the table sequences(id, seq), and keeps that as the view repeat_report.
--
-- A sequence is periodic if it holds two or more copies of a motif. N is a gap, and in no motif.
-- Its repair is the edit of one base that leaves it periodic with the shortest motif, if that is
-- shorter than its period is now. A substitution wins a tie, and then the leftmost edit.

CREATE TEMP VIEW IF NOT EXISTS repeat_report AS
WITH cleaned AS MATERIALIZED (
  SELECT id, upper(replace(replace(replace(replace(seq, ' ', ''), char(9), ''), char(10), ''),
                           char(13), '')) AS bases
  FROM sequences
  WHERE trim(id) <> '' OR trim(seq) <> '' -- a blank line of an imported file is no row
), measured AS MATERIALIZED (
  SELECT id, idx, length, bases NOT NULL AND idx IS NULL AS refused,
         shortest_period(idx) AS period, shortest_cover(idx) AS cover,
         -- With four copies, two are whole on one side of any edit, and keep the period.
         iif(length < 4 * shortest_period(idx),
             (SELECT json_array(i, j, w, period) FROM cover_repairs(idx)
              WHERE border >= period AND period < shortest_period(idx)
              ORDER BY period, i <> j OR w = '', i LIMIT 1), NULL) AS best
  FROM cleaned LEFT JOIN cover_indexed(iif(bases GLOB '*[^A-Z*.-]*', NULL, bases))
), repaired AS (
  SELECT *, best ->> 0 AS i, best ->> 1 AS j, best ->> 2 AS w,
         iif(period > 0 AND length >= 2 * period, cover_slice(idx, 1, period), NULL) AS motif,
         substr(lbae_text(idx, best ->> 0, best ->> 1, best ->> 2), 1, best ->> 3) AS new_motif
  FROM measured
)
SELECT id, length, iif(instr(motif, 'N'), NULL, motif) AS motif, period,
       min(round(1.0 * length / period, 1), length / period + 0.9) AS copies, cover,
       CASE WHEN refused THEN 'refused: the sequence holds more than letters'
            WHEN instr(new_motif, 'N') THEN NULL
            WHEN i > j THEN 'insert ' || w || ' before base ' || i
            WHEN w = '' THEN 'delete base ' || i
            ELSE 'base ' || i || ' to ' || w END AS repair,
       iif(instr(new_motif, 'N'), NULL, new_motif) AS repaired_motif
FROM repaired;

SELECT * FROM repeat_report;
