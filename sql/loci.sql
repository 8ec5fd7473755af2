-- Cuts each row of regions(id, start, stop, name) out of sequences(id, seq), which it reads once,
-- into the temporary table loci. With no table of regions, each whole sequence is a locus.
-- alleles.sql and describe.sql go on from there. Needs both libraries.
--
--   @flank  100  bases kept on each side, against which alleles.sql checks a REF
--
-- A sequence called 22:101-200 is that part of 22, and a region may use either name.

-- SQLite looks in an attached database last, so this table only stands in for a missing one.
ATTACH ':memory:' AS loci_defaults;
CREATE TABLE loci_defaults.regions AS SELECT '' AS id, NULL AS start, NULL AS stop, NULL AS name;
CREATE TEMP TABLE loci_wanted(id TEXT, start INTEGER, stop INTEGER, name TEXT);
INSERT INTO loci_wanted SELECT id, start, stop, name FROM regions;
CREATE INDEX loci_wanted_by_id ON loci_wanted(id);
DETACH loci_defaults;

DROP TABLE IF EXISTS temp.repeat_loci;
CREATE TEMP TABLE repeat_loci(locus INTEGER, name TEXT, chrom TEXT, start INTEGER, stop INTEGER,
                       haplotype TEXT DEFAULT 'reference', seq TEXT, flags TEXT,
                       id TEXT, offset INTEGER, before TEXT, after TEXT);

WITH pairs AS ( -- first and last count from the start of the sequence
  SELECT s.id, idx, length, r.rowid AS region, region_offset(s.id, length) AS offset,
         coalesce(r.start - region_offset(s.id, length) * (r.id <> s.id), 1) AS first,
         coalesce(r.stop - region_offset(s.id, length) * (r.id <> s.id), length) AS last
  FROM sequences s CROSS JOIN cover_indexed(s.seq)
       LEFT JOIN loci_wanted r ON r.id IN (s.id, region_chrom(s.id), '')
), cut AS MATERIALIZED (
  SELECT id, region_chrom(id) AS chrom, offset, first, last,
         iif(first >= 1 AND last <= length, region, NULL) AS region,
         iif(region, upper(cover_slice(idx, first, last)), NULL) AS seq,
         upper(cover_slice(idx, first - coalesce(@flank, 100), first - 1)) AS before,
         upper(cover_slice(idx, last + 1, last + coalesce(@flank, 100))) AS after
  FROM pairs
), known AS MATERIALIZED (SELECT id FROM cut UNION SELECT chrom FROM cut)
INSERT INTO repeat_loci(name, chrom, start, stop, seq, flags, id, offset, before, after)
SELECT coalesce(r.name, iif(r.id = '', c.id, r.id || ':' || r.start || '-' || r.stop)),
       coalesce(c.chrom, r.id), coalesce(offset + first, r.start), coalesce(offset + last, r.stop),
       seq,
       CASE WHEN (region, c.id) IN (SELECT region, id FROM cut GROUP BY 1, 2 HAVING count(*) > 1)
              THEN 'two sequences are called ' || c.id
            WHEN region NOT NULL THEN NULL
            WHEN r.id IN known THEN 'the region runs past an end of the sequence'
            WHEN 'chr' || r.id IN known THEN 'chr' || r.id || ' exists, with the prefix chr'
            WHEN r.id GLOB 'chr*' AND substr(r.id, 4) IN known
              THEN substr(r.id, 4) || ' exists, without the prefix chr'
            ELSE 'no such sequence' END,
       c.id, offset, before, after
FROM loci_wanted r LEFT JOIN cut c ON c.region = r.rowid WHERE r.id <> '' OR region NOT NULL
ORDER BY r.rowid;

UPDATE repeat_loci SET locus = rowid;
DROP TABLE loci_wanted;
