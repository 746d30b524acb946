exports_files(["FastSchubert.m2"])
