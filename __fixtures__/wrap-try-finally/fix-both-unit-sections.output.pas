{ One keyword ends the first section and begins the second. }
unit Example;

interface

implementation

uses
  Classes;

var
  Greeting, Farewell: TStringList;

initialization
  Greeting := TStringList.Create;
  try
    Greeting.LoadFromFile('hello.txt');
  finally
    Greeting.Free;
  end;

finalization
  Farewell := TStringList.Create;
  try
    Farewell.SaveToFile('goodbye.txt');
  finally
    Farewell.Free;
  end;

end.
