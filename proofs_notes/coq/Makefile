# Needs Coq 8.16, MathComp 1.15 and OCaml: Debian 12's coq, libcoq-mathcomp-ssreflect and ocaml-nox.
OUT ?= ../../build/coq
COQC := coqc -w -notation-overridden -Q . RoadColoring
# In the order of their dependencies.
PROOFS := Definitions Automata Maps Cliques Flips Spanning Quotients Solver Tables Checker \
	TableSolver Main

.DELETE_ON_ERROR:

$(OUT)/proved: $(OUT)/audit.txt Extract.v driver.ml
	cp Extract.v driver.ml $(OUT)
	cd $(OUT) && $(COQC) Extract.v && ocamlopt -w -a proved.mli proved.ml driver.ml -o proved

$(OUT)/audit.txt: $(PROOFS:=.v) Audit.v
	! grep -nwE 'Admitted|admit|Axiom|Parameter|Conjecture' $^
	mkdir -p $(OUT) && cp $^ $(OUT)
	cd $(OUT) && for file in $(PROOFS); do $(COQC) $$file.v || exit 1; done
	cd $(OUT) && $(COQC) Audit.v > audit.txt
	! grep -v '^Closed under the global context$$' $@
	test $$(wc -l < $@) = $$(grep -c '^Print Assumptions' Audit.v)
