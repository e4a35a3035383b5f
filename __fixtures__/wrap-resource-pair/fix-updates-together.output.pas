{ The library's BeginUpdate only counts, so one try serves both. }
program Example;

{$mode delphi}

uses
  Classes;

procedure Reload(Names, Values: TStrings);
begin
  Names.BeginUpdate;
  Values.BeginUpdate;
  try
    Names.LoadFromFile('names.txt');
    Values.LoadFromFile('values.txt');
  finally
    Names.EndUpdate;
    Values.EndUpdate;
  end;
end;

begin
end.
