{ This unit's FreeAndNil is not safe on nil. }
unit Example;

interface

uses
  Classes;

implementation

procedure FreeAndNil(var List: TStringList);
begin
  List.Clear;
  List.Free;
  List := nil;
end;

procedure Forget(var Cache: TStringList);
begin
  if Assigned(Cache) then
    FreeAndNil(Cache);
end;

end.
