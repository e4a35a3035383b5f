{ The included text frees the object on one path. }
unit Example;

interface

uses
  Classes;

implementation

procedure Save(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  {$I giveup.inc}
  Lines.SaveToFile(Path);
  Lines.Free;
end;

end.
