{ In pas2js, a with statement can free only what a constructor call has just made. }
unit Example;
{$mode objfpc}

interface

implementation

uses Classes, JS;

function CreateNames: TStringList;
begin
  Result := TStringList.Create;
end;

procedure Count;
begin
  with CreateNames do
    Add('red');
end;

end.
