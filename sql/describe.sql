-- Describes each row of repeat_loci as a repeat, in the temporary table repeat_descriptions.
-- Read loci.sql first, and then alleles.sql if there are variants. Needs both libraries.
--
--   @max_motif   2000  bases in a motif
--   @max_listed  10    interruptions that are put into words
--   @min_length  12    bases in the pure stretch of a locus that has no motif
--
-- N is a gap, so no motif holds one. A haplotype with no motif of its own is measured against that
-- of the reference. Interruptions and the pure stretch count from the start of the locus.

-- Each step is a table with a row for each of repeat_loci, under the same rowid.
DROP TABLE IF EXISTS temp.locus_motifs;
CREATE TEMP TABLE locus_motifs(number INTEGER PRIMARY KEY, locus, motif);
INSERT INTO locus_motifs
SELECT rowid, iif(seq IS NULL, NULL, locus), cover_motif(seq, coalesce(@max_motif, 2000))
FROM repeat_loci;
UPDATE locus_motifs SET motif = NULL WHERE motif GLOB '*[^ACGT]*';
UPDATE locus_motifs SET motif = (SELECT motif FROM locus_motifs r WHERE r.number = locus_motifs.locus)
WHERE motif IS NULL;

DROP TABLE IF EXISTS temp.locus_edits;
CREATE TEMP TABLE locus_edits(number INTEGER PRIMARY KEY, distance, missing, edits, words);
INSERT INTO locus_edits
SELECT number, sum(max(length(w), 1)), sum(length(w) - (j - i + 1)), count(*),
       group_concat(CASE WHEN e.rowid > coalesce(@max_listed, 10) THEN NULL
                         WHEN i > j THEN w || ' missing before ' || i
                         WHEN w = '' THEN 'extra ' || substr(cover_x, i, 1) || ' at ' || i
                         ELSE substr(cover_x, i, 1) || ' to ' || w || ' at ' || i END, '; ')
FROM locus_motifs m CROSS JOIN repeat_loci l ON l.rowid = number
     CROSS JOIN cover_interruptions(seq, m.motif) e
GROUP BY number;

-- The longest pure stretch of the motif; or of any, if there is none.
DROP TABLE IF EXISTS temp.locus_runs;
CREATE TEMP TABLE locus_runs(number INTEGER PRIMARY KEY, pure_motif, pure_start, pure_stop, whole, size);
INSERT INTO locus_runs
SELECT number, run.motif, run.start, run.stop, run.length / run.period, max(run.length)
FROM locus_motifs m CROSS JOIN repeat_loci l ON l.rowid = number CROSS JOIN cover_runs(seq) run
WHERE run.period BETWEEN coalesce(length(m.motif), 1)
                     AND coalesce(length(m.motif), @max_motif, 2000)
  AND run.length >= iif(m.motif IS NULL, coalesce(@min_length, 12), 2)
  AND coalesce(least_rotation(run.motif) = least_rotation(m.motif), run.motif NOT GLOB '*[^ACGT]*')
GROUP BY number;

DROP TABLE IF EXISTS temp.repeat_descriptions;
CREATE TEMP TABLE repeat_descriptions AS
SELECT name, chrom, start, stop, haplotype, length(seq) AS length, motif,
       canonical_motif(motif) AS canonical,
       -- Whole-number division, so that nothing is rounded up to a copy, or to purity.
       (length(seq) + coalesce(missing, 0)) * 10 / length(motif) / 10.0 AS copies,
       iif(motif IS NULL, NULL,
           (length(seq) - coalesce(distance, 0)) * 1000 / length(seq) / 1000.0) AS purity,
       iif(edits > coalesce(@max_listed, 10),
           coalesce(words || '; and ', '') || (edits - max(coalesce(@max_listed, 10), 0)) || ' more',
           words) AS interruptions,
       pure_motif, pure_start, pure_stop,
       coalesce(whole, iif(motif IS NULL, NULL, 0)) AS pure_copies,
       shortest_period(seq) AS period, shortest_cover(seq) AS cover, flags
FROM locus_motifs CROSS JOIN repeat_loci l ON l.rowid = number
     LEFT JOIN locus_edits USING (number) LEFT JOIN locus_runs USING (number)
ORDER BY l.locus, number;

DROP TABLE locus_motifs;
DROP TABLE locus_edits;
DROP TABLE locus_runs;

SELECT name, haplotype, motif, canonical, copies, purity, interruptions,
       pure_copies || ' x ' || pure_motif || ' at ' || pure_start AS longest_pure, cover, flags
FROM repeat_descriptions;
