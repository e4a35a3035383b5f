{ Each list owns items that something else holds too. }
unit U;
interface
uses Windows, SysUtils, Classes, Contnrs, Graphics, System.JSON, Vendor;
implementation
type
  TB = class
    procedure Hook(L: TStringList);
    procedure Ev(S: TObject);
  end;
var G: TB;
procedure M29(Src: TStrings);
var L: TStringList;
begin
  L := TStringList.Create(True);
  L.Assign(Src);
  L.Sort;
end;
procedure M30(Src: TList);
var L: TObjectList;
begin
  L := TObjectList.Create;
  L.Assign(Src);
  WriteLn(L.Count);
end;
procedure Collect(L: TObjectList);
begin
  L.Add(G);
end;
procedure M33;
var L: TObjectList;
begin
  L := TObjectList.Create;
  Collect(L);
  WriteLn(L.Count);
end;
procedure M39(Dest: TStrings);
var L: TStringList;
begin
  L := TStringList.Create;
  L.OwnsObjects := True;
  L.AddObject('a', TB.Create);
  Dest.Assign(L);
end;
end.
