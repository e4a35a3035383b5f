{ Each list in turn holds someone else's object until it is taken out. }
program Example;

uses
  SysUtils, Contnrs, Rig;

procedure Twice;
var
  List: TObjectList;
  Item: TRes;
begin
  Item := SharedRes;
  List := TObjectList.Create;
  List.Add(Item);
  Step('first');
  List.Extract(Item);
  List.Free;
  List := TObjectList.Create;
  List.Add(Item);
  Step('second');
  List.Extract(Item);
  List.Free;
end;

begin
  Run('Twice', Twice);
end.
