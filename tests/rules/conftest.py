import pytest

PEOPLE = """name,team,age,slots,bye
Ann,red,30,2,9
Bo,red,41,1,9
Cy,blue,33,1,9
Di,blue,52,,9
Ed,green,38,1,1
"""
EDGES = "source,target,weight\na,b,1\nb,c,2\na,c,4\nc,d,3\nb,d,7\n"


@pytest.fixture
def files(tmp_path, monkeypatch):
    """A folder of its own, with two small tables. The result writes more."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        (tmp_path / name).write_text(text, "utf-8")

    write("people.csv", PEOPLE)
    write("e.csv", EDGES)
    return write
