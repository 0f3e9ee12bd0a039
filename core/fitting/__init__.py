"""The interface of a method, and the driver that runs one."""
