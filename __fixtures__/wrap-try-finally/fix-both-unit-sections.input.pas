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
  Greeting.LoadFromFile('hello.txt');
  Greeting.Free;

finalization
  Farewell := TStringList.Create;
  Farewell.SaveToFile('goodbye.txt');
  Farewell.Free;

end.
