"""Hands a certificate to the kernel, and words the result."""
