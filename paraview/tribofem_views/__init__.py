"""ParaView views of tribofem's output folders."""
