"""What an RBC or a balise group can be told to send: the phrases after "sends" and "holds"."""
