# Needs Coq 8.16, MathComp 1.15 and OCaml: Debian 12's coq, libcoq-mathcomp-ssreflect and ocaml-nox.
OUT ?= ../../build/coq
KERNEL ?= ../../verifier/roadverify/kernel
RULES ?= $(KERNEL)/rules
PYTHON ?= python3
COQC := coqc -w -notation-overridden -Q . RoadColoring

# Each list is in the order of its dependencies. The theory does not depend on the rules.
THEORY := Definitions Automata Maps Cliques Flips Spanning Quotients Solver Tables TableSolver \
	Ranks Bridge Python
SOUNDNESS := SoundAutomata SoundStability SoundRanks SoundGraphs SoundPartial SoundVerdicts Main

.DELETE_ON_ERROR:
.PHONY: all always

all: $(OUT)/audit.txt $(OUT)/kernel.py $(OUT)/proved

# In the kernel as one file, no other name may take the place of a proved rule.
$(OUT)/kernel.py: always
	$(PYTHON) -I $(KERNEL)/../verdicts/one_file.py $(KERNEL) > $@

# The rules are translated at every build. The file is replaced only if its text has changed.
$(OUT)/Rules.v: always
	@mkdir -p $(OUT)
	! grep -nwE 'Admitted|admit|Axiom|Parameter|Conjecture' *.v
	$(PYTHON) -I translate.py $(RULES) > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(OUT)/theory.done: $(THEORY:=.v)
	mkdir -p $(OUT) && cp $^ $(OUT)
	cd $(OUT) && for file in $(THEORY); do $(COQC) $$file.v || exit 1; done
	touch $@

$(OUT)/audit.txt: $(OUT)/Rules.v $(OUT)/theory.done $(SOUNDNESS:=.v) Audit.v
	cp $(SOUNDNESS:=.v) Audit.v $(OUT)
	cd $(OUT) && for file in Rules $(SOUNDNESS); do $(COQC) $$file.v || exit 1; done
	cd $(OUT) && $(COQC) Audit.v > audit.txt
	! grep -v '^Closed under the global context$$' $@
	test $$(wc -l < $@) = $$(grep -c '^Print Assumptions' Audit.v)

$(OUT)/proved: $(OUT)/theory.done Extract.v driver.ml
	cp Extract.v driver.ml $(OUT)
	cd $(OUT) && $(COQC) Extract.v && ocamlopt -w -a proved.mli proved.ml driver.ml -o proved
