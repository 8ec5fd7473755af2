-- Adds to repeat_loci a row for each haplotype of a locus that has calls. The calls are in
-- variants, which has the columns of read_variants() and is read once. Read loci.sql before this,
-- and describe.sql after. Needs both libraries.
--
-- A call with no genotype is shown on its own. One that cannot be applied is left out, and flagged.

DELETE FROM repeat_loci WHERE haplotype <> 'reference';

CREATE TEMP TABLE allele_calls(line, chrom TEXT, pos INTEGER, ref, alt, allele, genotype, i, j, w);
INSERT INTO allele_calls SELECT line, chrom, pos, ref, alt, allele, genotype, i, j, w FROM variants;
CREATE INDEX allele_calls_by_place ON allele_calls(chrom, pos);

-- Each call that touches a locus, once for each haplotype. i and j count from the locus.
CREATE TEMP TABLE allele_edits AS
WITH names AS MATERIALIZED ( -- where the locus starts, under each name that a call may use
  SELECT locus, chrom, start - 1 AS shift, length(seq) AS size, length(before) AS flank,
         chrom = id AND after = '' AS at_end
  FROM repeat_loci WHERE seq NOT NULL
  UNION
  SELECT locus, id, start - 1 - offset, length(seq), length(before), after = ''
  FROM repeat_loci WHERE seq NOT NULL
), near AS MATERIALIZED (
  SELECT n.locus, size, line, pos, ref, alt, allele, genotype, i - shift AS i, j - shift AS j, w,
         cover_slice(idx, pos - shift + flank, pos - shift + flank + length(ref) - 1) AS found
  FROM names n JOIN repeat_loci l ON l.rowid = n.locus
       CROSS JOIN cover_indexed(before || seq || after) CROSS JOIN allele_calls c
  WHERE c.chrom = n.chrom AND pos > shift - (SELECT max(length(ref)) FROM allele_calls)
    AND pos <= iif(at_end, 1e18, shift + size + 1)
    AND CASE WHEN i IS NULL THEN pos + length(ref) > shift
             WHEN i > j THEN i > shift AND (at_end OR j <= shift + size)
             ELSE j > shift AND (at_end OR i <= shift + size) END
)
SELECT locus, line, pos, i, j, w,
       coalesce('' || (h.key + 1), 'line ' || line || iif(allele > 1, ', ALT ' || allele, ''))
         AS haplotype,
       genotype IS NULL OR h.value IS allele AS carried,
       genotype LIKE '%/%' AND (SELECT count(DISTINCT value) > 1
                                FROM json_each(genotype_alleles(genotype))) AS unphased,
       CASE WHEN genotype NOT NULL AND h.value IS NULL THEN 'no call'
            WHEN genotype NOT NULL AND h.value <> allele THEN NULL
            WHEN found = '' THEN 'past the end'
            WHEN length(found) < length(ref) THEN 'REF runs past the end, or past @flank'
            WHEN found <> ref THEN 'REF is ' || ref || ' but the sequence has ' || found
            WHEN w IS NULL THEN 'symbolic ALT ' || alt
            WHEN i < 1 OR j > size THEN 'crosses an edge of the locus' END AS fault
FROM near LEFT JOIN json_each(genotype_alleles(genotype)) h;
CREATE INDEX allele_edits_by_place ON allele_edits(locus, haplotype, i);

UPDATE allele_edits SET fault = 'overlapping call' WHERE rowid IN (
  SELECT a.rowid FROM allele_edits a JOIN allele_edits b USING (locus, haplotype)
  WHERE a.carried AND b.carried AND coalesce(a.fault, b.fault) IS NULL
    AND (a.i <= b.j AND b.i <= a.j OR a.i = b.i AND a.j = b.j)
    AND (a.i, a.j, a.w) <> (b.i, b.j, b.w));

WITH haplotypes AS (
  SELECT locus, haplotype, min(line) AS line,
         cover_edits(i, j, w) FILTER (WHERE carried AND fault IS NULL) AS edits
  FROM allele_edits GROUP BY locus, haplotype
), remarks AS (
  SELECT locus, haplotype, group_concat(remark || ' at ' || pos, '; ') AS remarks
  FROM (SELECT locus, haplotype, pos, fault AS remark FROM allele_edits WHERE fault NOT NULL
        UNION SELECT locus, haplotype, pos, 'unphased' FROM allele_edits WHERE unphased)
  GROUP BY locus, haplotype
)
INSERT INTO repeat_loci(locus, name, chrom, start, stop, haplotype, seq, flags)
SELECT h.locus, name, chrom, start, stop, h.haplotype, cover_source(cover_edit(seq, edits)), remarks
FROM haplotypes h LEFT JOIN remarks USING (locus, haplotype) JOIN repeat_loci l ON l.rowid = h.locus
ORDER BY h.locus, line, h.haplotype;

WITH called AS MATERIALIZED (SELECT DISTINCT chrom FROM allele_calls)
INSERT INTO repeat_loci(locus, name, chrom, start, stop, haplotype, flags)
SELECT locus, name, l.chrom, start, stop, 'unknown',
       'the variants have ' || c.chrom || ', but ' || l.chrom || ' exists '
         || iif(l.chrom GLOB 'chr*', 'with', 'without') || ' the prefix chr'
FROM repeat_loci l
     JOIN called c ON c.chrom = iif(l.chrom GLOB 'chr*', substr(l.chrom, 4), 'chr' || l.chrom)
WHERE haplotype = 'reference' AND seq NOT NULL;

DROP TABLE allele_calls;
DROP TABLE allele_edits;
