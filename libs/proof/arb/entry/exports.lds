{ global: schubert_arb_plugin; local: *; };
