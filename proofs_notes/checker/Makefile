# Needs what ../coq needs, and Debian's ocaml-findlib.
COQ ?= ../../build/coq
OUT ?= ../../build/checker
PROGRAM ?= ../../build/road-check
COQC := coqc -w -notation-overridden,-extraction -Q $(abspath $(COQ)) RoadColoring -Q . RoadColoring
OCAML := ocamlfind ocamlopt -O3 -inline 200 -w -a

.DELETE_ON_ERROR:

$(PROGRAM): $(OUT)/directives.tested $(COQ)/Audit.txt Checker.v main.ml
	cp Checker.v main.ml $(OUT)
	cd $(OUT) && $(COQC) Checker.v && rm checker.mli
	cd $(OUT) && $(OCAML) -o $(abspath $@) prelude.ml checker.ml main.ml

$(OUT)/directives.tested: Extract.v Samples.v prelude.ml test_directives.ml $(COQ)/theory.done
	mkdir -p $(OUT)
	cp $(filter-out $(COQ)/%,$^) $(OUT)
	cd $(OUT) && $(COQC) Extract.v && $(COQC) Samples.v && rm samples.mli
	cd $(OUT) && $(OCAML) -o test_directives prelude.ml samples.ml test_directives.ml
	$(OUT)/test_directives
	touch $@
