-- Cuts each row of regions(id, start, stop, name) out of sequences(id, seq), which it reads once,
-- into the temporary table repeat_loci. With no table of regions, each whole sequence is a locus.
-- alleles.sql and describe.sql go on from there. Needs both libraries.
--
--   @flank  100  bases kept on each side, against which alleles.sql checks and slides a call
--
-- A sequence called 22:101-200 is that part of 22, and a region may use either name.

DROP VIEW IF EXISTS temp.loci_sequences;
CREATE TEMP VIEW loci_sequences AS
SELECT id, iif(typeof(seq) = 'blob', cover_source(seq), seq) AS seq FROM sequences;

DROP TABLE IF EXISTS temp.repeat_loci;
CREATE TEMP TABLE repeat_loci(locus INTEGER, name TEXT, chrom TEXT, start INTEGER, stop INTEGER,
                       haplotype TEXT DEFAULT 'reference', seq TEXT, flags TEXT,
                       id TEXT, offset INTEGER, before TEXT, after TEXT);

INSERT INTO repeat_loci
SELECT locus, name, chrom, start, stop, haplotype, seq, flags,
       cover_id, cover_offset, cover_before, cover_after
FROM read_alleles('loci_sequences',
                  iif(EXISTS (SELECT * FROM pragma_table_info('regions')), 'regions', ''))
WHERE cover_flank = coalesce(@flank, 100) ORDER BY locus;

-- read_alleles learns that an id is repeated only when it comes again, and only if a region has it.
UPDATE repeat_loci SET flags = 'two sequences are called ' || id
WHERE id IN (SELECT id FROM repeat_loci GROUP BY id
             HAVING max(flags GLOB 'two sequences*')
                 OR count(*) > 1 AND NOT EXISTS (SELECT * FROM pragma_table_info('regions')));

UPDATE repeat_loci SET locus = rowid WHERE locus <> rowid;
DROP VIEW loci_sequences;
