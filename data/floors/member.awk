# awk -v sent=BITS -f member.awk TABLES
# Prints, of several tables in one file, the one of the code that sends that many bits.
/^# command:/ { held = ""; wanted = 0 }
/^# sent:/ && $3 == sent { wanted = 1; printf "%s", held }
wanted { print; next }
{ held = held $0 "\n" }
