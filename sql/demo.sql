-- Run by `make demo`, from the top of the project.
.load dist/cover
.mode box

-- In the human reference genome, hg38, one base interrupts the GCG repeat of the FMR1 gene.
CREATE TABLE loci(gene TEXT, seq TEXT, idx BLOB AS (cover_index(seq)) STORED);
INSERT INTO loci VALUES ('FMR1', 'GCGGCGGCGGCGGCGGCGGCGGCGGCGGCGGAGGCGGCGGCGGCGGCGGCGGCGGCGGCGGC');

.print 'The FMR1 repeat as it is:'
SELECT gene, length(seq) AS bases, longest_border(idx) AS border, shortest_cover(idx) AS cover
FROM loci;

.print 'What if base 32 were each of the four? The index answers, and nothing is edited:'
SELECT column1 AS base_32, lbae(idx, 32, 32, column1) AS border, scae(idx, 32, 32, column1) AS cover
FROM loci, (VALUES ('A'), ('C'), ('G'), ('T'));

.print 'Which single edit gives the shortest cover?'
SELECT i, j, w, period, cover, scae_text(idx, i, j, w) AS tile
FROM loci, cover_repairs(idx) ORDER BY cover LIMIT 1;

.print 'The repaired repeat, and the tiles that cover it:'
.mode list
.headers off
.parameter set @text "(SELECT cover_edit(idx, 32, 32, 'C') FROM loci)"
.read sql/draw.sql
