"""One study to a module, each with a function `run(study)`."""
