{ Either result holds someone else's object. }
program Example;

uses
  SysUtils, Contnrs, Rig;

function Either: TObjectList;
begin
  if Flag(0) then
  begin
    Result := TObjectList.Create;
    Result.Add(SharedRes);
    Step('first');
    Exit;
  end;
  Result := TObjectList.Create;
  Result.Add(SharedRes);
  Step('second');
end;

procedure Use;
var
  List: TObjectList;
begin
  List := Either;
  List.OwnsObjects := False;
  List.Free;
end;

begin
  Run('Use', Use);
end.
