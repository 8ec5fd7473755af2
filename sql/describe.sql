-- Describes each row of repeat_loci as a repeat, in the temporary table repeat_descriptions.
-- Read loci.sql first, and then alleles.sql if there are variants. Needs both libraries.
--
--   @max_motif   2000  bases in a motif
--   @max_listed  10    interruptions that are put into words
--   @min_length  12    bases in the pure stretch of a locus that has no motif
--
-- N is a gap, so no motif holds one. A haplotype with no motif of its own is measured against that
-- of the reference. Interruptions and the pure stretch count from the start of the locus.

DROP TABLE IF EXISTS temp.repeat_descriptions;
CREATE TEMP TABLE repeat_descriptions AS
WITH searched AS MATERIALIZED (
  SELECT rowid AS number, locus, haplotype, cover_motif(seq, coalesce(@max_motif, 2000)) AS motif
  FROM repeat_loci
), found AS MATERIALIZED (
  SELECT * FROM searched WHERE motif NOT GLOB '*[^ACGT]*'
), repeated AS MATERIALIZED (
  SELECT l.rowid AS number, coalesce(own.motif, reference.motif) AS motif
  FROM repeat_loci l LEFT JOIN found own ON own.number = l.rowid
              LEFT JOIN found reference ON reference.number = l.locus AND seq NOT NULL
), edits AS (
  SELECT number, i, j, w, row_number() OVER (PARTITION BY number ORDER BY i, j) AS place
  FROM repeated r JOIN repeat_loci l ON l.rowid = number, cover_interruptions(seq, r.motif)
), impurities AS (
  SELECT number, sum(max(length(w), 1)) AS distance, sum(length(w) - (j - i + 1)) AS missing,
         group_concat(CASE WHEN i > j THEN w || ' missing before ' || i
                           WHEN w = '' THEN 'extra ' || substr(seq, i, 1) || ' at ' || i
                           ELSE substr(seq, i, 1) || ' to ' || w || ' at ' || i END, '; ')
           FILTER (WHERE place <= coalesce(@max_listed, 10)) AS words,
         count(*) FILTER (WHERE place > coalesce(@max_listed, 10)) AS unlisted
  FROM edits JOIN repeat_loci l ON l.rowid = number GROUP BY number
), stretches AS ( -- of the motif; or of any, if there is none
  SELECT number, run.motif AS pure_motif, run.start AS pure_start, run.stop AS pure_stop,
         run.length / run.period AS whole_copies, max(run.length)
  FROM repeated r JOIN repeat_loci l ON l.rowid = number, cover_runs(seq) run
  WHERE run.period BETWEEN coalesce(length(r.motif), 1)
                       AND coalesce(length(r.motif), @max_motif, 2000)
    AND run.length >= iif(r.motif IS NULL, coalesce(@min_length, 12), 2)
    AND coalesce(least_rotation(run.motif) = least_rotation(r.motif),
                 run.motif NOT GLOB '*[^ACGT]*')
  GROUP BY number
)
SELECT name, chrom, start, stop, haplotype, length(seq) AS length, motif,
       min(least_rotation(motif), least_rotation(reverse_complement(motif))) AS canonical,
       -- Whole-number division, so that nothing is rounded up to a copy, or to purity.
       (length(seq) + coalesce(missing, 0)) * 10 / length(motif) / 10.0 AS copies,
       iif(motif IS NULL, NULL,
           (length(seq) - coalesce(distance, 0)) * 1000 / length(seq) / 1000.0) AS purity,
       iif(unlisted, coalesce(words || '; and ', '') || unlisted || ' more', words)
         AS interruptions,
       pure_motif, pure_start, pure_stop,
       coalesce(whole_copies, iif(motif IS NULL, NULL, 0)) AS pure_copies,
       shortest_period(seq) AS period, shortest_cover(seq) AS cover, flags
FROM repeated JOIN repeat_loci l ON l.rowid = number
     LEFT JOIN impurities USING (number) LEFT JOIN stretches USING (number)
ORDER BY locus, number;

SELECT name, haplotype, motif, canonical, copies, purity, interruptions,
       pure_copies || ' x ' || pure_motif || ' at ' || pure_start AS longest_pure, cover, flags
FROM repeat_descriptions;
