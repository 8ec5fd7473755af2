"""Made-up samples: haplotypes planted at repeat loci, and the ways that a VCF can spell them."""

from collections import namedtuple

HEADER = (
    "##fileformat=VCFv4.2\n##contig=<ID=c>\n"
    '##FORMAT=<ID=GT,Number=1,Type=String,Description="">\n'
    "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"
)

# An edit replaces [start, stop) with w, from 0. Each haplotype has a list of them.
Locus = namedtuple("Locus", "start stop inside flanks")


def bases(rng, size):
    return "".join(rng.choices("ACGT", k=size))


def edited(text, edits):
    for start, stop, w in sorted(edits, reverse=True):
        text = text[:start] + w + text[stop:]
    return text


def by_definition(text, start, stop, edits):
    """The allele with the most neighbours that leave both flanks as they are; or None."""
    left, right = text[:start], text[stop:]
    before = sum(a < start and b <= start for a, b, _ in edits)
    after = sum(a >= stop and b > stop for a, b, _ in edits)
    for first in range(before + 1):
        for dropped in range(after + 1):
            h = edited(text, edits[first : len(edits) - dropped])
            size = len(h) - len(left) - len(right)
            if size >= 0 and h[:start] == left and h[start + size :] == right:
                return h[start : start + size]
    return None


def plant_change(rng, genome, start, stop, period):
    x = rng.randrange(start, stop)
    kind = rng.choice(["none", "gain", "loss", "substitution", "foreign"])
    if kind == "gain":
        return [(start, start, genome[start : start + period] * rng.randint(1, 40))]
    if kind == "loss":
        return [(start, start + period * rng.randint(1, (stop - start) // period), "")]
    if kind == "substitution":
        return [(x, x + 1, rng.choice([b for b in "ACGT" if b != genome[x]]))]
    x += rng.random() < 0.1
    return [(x, x, bases(rng, rng.randint(1, 9)))] if kind == "foreign" else []


def plant_sample(rng, count):
    """Each tract has a part of a copy at each end, which its locus leaves out."""
    genome, loci = "", []
    for _ in range(count):
        motif = bases(rng, rng.randint(1, 7))
        lead, tail = rng.randrange(len(motif)), rng.randrange(len(motif))
        genome += bases(rng, 120) + motif[len(motif) - lead :]
        start = len(genome)
        genome += motif * rng.randint(3, 15)
        stop = len(genome)
        genome += motif[:tail] + bases(rng, 120)
        inside = [plant_change(rng, genome, start, stop, len(motif)) for _ in "12"]
        flanks = [[], []]
        for x in start - rng.randint(40, 60), stop + rng.randint(40, 60):
            other = rng.choice([b for b in "ACGT" if b != genome[x]])
            edit = rng.choice([(x, x + 1, other), (x, x + 2, ""), (x, x, bases(rng, 3))])
            rng.choice(flanks).append(edit)
        loci.append(Locus(start, stop, inside, flanks))
    return genome, loci


def allele_of(genome, locus, h):
    shifted = [(a - locus.start, b - locus.start, w) for a, b, w in locus.inside[h]]
    return edited(genome[locus.start : locus.stop], shifted)


def aligned(genome, edit, step):
    """An indel, moved as far to the left or the right as it goes."""
    a, b, w = edit
    while (a == b) != (w == ""):
        unit = w or genome[a:b]
        if step < 0 and genome[a - 1] == unit[-1]:
            a, b, w = a - 1, b - 1, w[-1:] + w[:-1]
        elif step > 0 and genome[b] == unit[0]:
            a, b, w = a + 1, b + 1, w[1:] + w[:1]
        else:
            break
    return a, b, w


def record(genome, edits):
    """One line for an edit on each haplotype, either of which may be None."""
    padded = [(a - (b - a != len(w)), b) for a, b, w in filter(None, edits)]
    first, last = min(a for a, _ in padded), max(b for _, b in padded)
    ref = genome[first:last]
    own = [genome[first : e[0]] + e[2] + genome[e[1] : last] if e else ref for e in edits]
    alleles = list(dict.fromkeys([ref, *own]))
    genotype = "|".join(str(alleles.index(allele)) for allele in own)
    return first + 1, ref, ",".join(alleles[1:]) or ".", genotype


def spell(genome, loci, how):
    """how is whole, left, right or joined. Left and right give each haplotype its own lines."""
    records = []
    for locus in loci:
        inside = [edits[0] if edits else None for edits in locus.inside]
        alone = [(h, edit) for h in (0, 1) for edit in locus.flanks[h]]
        if how == "whole":
            wholes = [(locus.start, locus.stop, allele_of(genome, locus, h)) for h in (0, 1)]
            records.append(record(genome, wholes))
        elif how == "joined" and any(inside):
            records.append(record(genome, [e and aligned(genome, e, -1) for e in inside]))
        else:
            alone += [(h, edit) for h, edit in enumerate(inside) if edit]
        for h, edit in alone:
            edit = aligned(genome, edit, 1 if how == "right" else -1)
            records.append(record(genome, [None, edit] if h else [edit, None]))
    return ["c\t%d\t.\t%s\t%s\t.\tPASS\t.\tGT\t%s\n" % fields for fields in sorted(records)]
