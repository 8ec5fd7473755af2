-- Adds to repeat_loci a row for each haplotype of a locus that has calls. The calls are in
-- variants, which has the columns of read_variants() and is read once. Give it the hidden ones too,
-- as SELECT *, info, phase_set does: they say where a symbolic call ends, and what is in phase.
-- Read loci.sql before this, and describe.sql after. Needs both libraries.
--
-- A call with no genotype is shown on its own. One that cannot be applied is left out, and flagged.

DELETE FROM repeat_loci WHERE haplotype <> 'reference';

DROP TABLE IF EXISTS temp.allele_loci;
CREATE TEMP TABLE allele_loci AS
SELECT locus, name, id, seq, offset AS cover_offset, before AS cover_before, after AS cover_after,
       start - 1 - offset - length(before) AS cover_skipped
FROM repeat_loci WHERE seq NOT NULL;

INSERT INTO repeat_loci(locus, name, chrom, start, stop, haplotype, seq, flags)
SELECT l.locus, l.name, chrom, start, stop, haplotype, partial, flags
FROM read_alleles('allele_loci', '', 'variants') a CROSS JOIN allele_loci l ON l.rowid = a.locus
WHERE cover_flank = coalesce(@flank, 100) AND haplotype <> 'reference';

DROP TABLE allele_loci;
