# Needs Coq 8.16 and MathComp 1.15: Debian 12's coq and libcoq-mathcomp-ssreflect.
OUT ?= ../../build/coq
KERNEL ?= ../../verifier/roadverify/kernel
RULES ?= $(KERNEL)/rules
PAPER ?= ../../reference/roadcolor/paper
PAIRS ?= ../../verifier/roadverify/pairs.py
PYTHON ?= python3
COQC := coqc -w -notation-overridden -Q . RoadColoring

# Each list is in the order of its dependencies. The theory depends on no Python.
THEORY := Definitions Automata Maps Cliques Flips Spanning Quotients Recoloring Tables Ranks Bridge \
	Leaves Python Imperative Running Question Renumbering Text Json Parser Decoding Asking
PROCEDURES := PaperForest PaperFlips PaperSearch PaperSinks PaperPairs PaperTwoCycles PaperQuotients \
	PaperRounds PaperMain PaperTheorems
PAIR_SEARCH := PairsSearch PairsWord PairsTheorem
SOUNDNESS := SoundAutomata SoundStability SoundRanks SoundGraphs SoundPartial SoundPowers \
	SoundClauses SoundLengths SoundAnswers SoundVerdicts Main Kind Kinds Check SoundQuestions \
	Answering Evidence Statement Command ExitCode

.DELETE_ON_ERROR:
.PHONY: all kernel always

all: kernel $(OUT)/PaperAudit.txt $(OUT)/PairsAudit.txt
kernel: $(OUT)/kernel.py $(OUT)/Audit.txt

# In the kernel as one file, no other name may take the place of a proved rule.
$(OUT)/kernel.py: always
	$(PYTHON) -I $(KERNEL)/../rechecking/one_file.py $(KERNEL) > $@

# The Python is translated at every build. A file is replaced only if its text has changed.
$(OUT)/Rules.v: always
	! grep -nwE 'Admitted|admit|Axiom|Parameter|Conjecture|Extract|Extraction|Load|Declare' *.v
	$(PYTHON) -I translate.py $(RULES) > $@.new
	for file in $@.new Kinds.v Evidence.v; do sh only-definitions $$file || exit 1; done
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

# The proofs step through one procedure at a time, so `simpl` must leave the others closed.
$(OUT)/Paper.v: SOURCE := $(PAPER)
$(OUT)/Pairs.v: SOURCE := $(PAIRS)
$(OUT)/Paper.v $(OUT)/Pairs.v: always
	$(PYTHON) -BEs -m paper_translator $(SOURCE) > $@.plain
	sh only-definitions $@.plain
	{ cat $@.plain; sed -nE 's/^Definition (\w+) \(fuel .*/Arguments \1 : simpl never./p' $@.plain; } > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

always:
	@mkdir -p $(OUT)

$(OUT)/theory.done: $(THEORY:=.v) | always
	cp $^ $(OUT)
	cd $(OUT) && for file in $(THEORY); do $(COQC) $$file.v || exit 1; done
	touch $@

$(OUT)/Audit.txt: $(OUT)/Rules.v $(SOUNDNESS:=.v)
$(OUT)/Audit.txt: FILES := Rules $(SOUNDNESS)
$(OUT)/PaperAudit.txt: $(OUT)/Paper.v $(PROCEDURES:=.v)
$(OUT)/PaperAudit.txt: FILES := Paper $(PROCEDURES)
$(OUT)/PairsAudit.txt: $(OUT)/Pairs.v $(PAIR_SEARCH:=.v)
$(OUT)/PairsAudit.txt: FILES := Pairs $(PAIR_SEARCH)

$(OUT)/%.txt: %.v $(OUT)/theory.done
	cp $(filter-out $(OUT)/%,$^) $(OUT)
	cd $(OUT) && for file in $(FILES); do $(COQC) $$file.v || exit 1; done
	cd $(OUT) && $(COQC) $< > $*.txt
	! grep -v '^Closed under the global context$$' $@
	test $$(wc -l < $@) = $$(grep -c '^Print Assumptions' $<)
