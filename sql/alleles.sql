-- Adds to repeat_loci a row for each haplotype of a locus that has calls. The calls are in
-- variants, which has the columns of read_variants() and is read once. Give it the hidden ones too,
-- as SELECT *, info, phase_set, cover_extra does: they say where a symbolic call ends, what is in
-- phase, and what was filtered.
-- Read loci.sql before this, and describe.sql after. Needs both libraries.
--
-- A call with no genotype is shown on its own. One that cannot be applied is left out, and flagged.

DELETE FROM repeat_loci WHERE haplotype <> 'reference';

DROP TABLE IF EXISTS temp.allele_loci;
CREATE TEMP TABLE allele_loci AS
SELECT locus, name, id, seq, offset AS cover_offset, before AS cover_before, after AS cover_after,
       start - 1 - offset - length(before) AS cover_skipped,
       iif(flags GLOB '*counts from 1' OR flags GLOB '*in doubt', flags, NULL) AS doubt
FROM repeat_loci WHERE seq NOT NULL;

-- For loci that are cut out already, the regions only say which chromosomes are asked about.
DROP TABLE IF EXISTS temp.allele_names;
CREATE TEMP TABLE allele_names AS
SELECT DISTINCT chrom AS id, NULL AS start, NULL AS stop FROM repeat_loci
WHERE EXISTS (SELECT * FROM pragma_table_info('regions'));

INSERT INTO repeat_loci(locus, name, chrom, start, stop, haplotype, seq, flags)
SELECT l.locus, l.name, chrom, start, stop, haplotype, partial,
       coalesce(doubt || '; ' || flags, doubt, flags)
FROM read_alleles('allele_loci', 'allele_names', 'variants') a
     CROSS JOIN allele_loci l ON l.rowid = a.locus
WHERE cover_flank = coalesce(@flank, 100) AND haplotype <> 'reference';

DROP TABLE allele_loci;
DROP TABLE allele_names;
