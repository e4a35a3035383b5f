{ Settings lives within one section; Cache lives from one to the other, and stays as it is. }
unit Example;

interface

implementation

uses
  Classes;

var
  Settings, Cache: TStringList;

initialization
  Cache := TStringList.Create;
  Settings := TStringList.Create;
  try
    Settings.LoadFromFile('settings.txt');
    Cache.Add(Settings.Values['Home']);
  finally
    Settings.Free;
  end;

finalization
  Cache.Free;

end.
